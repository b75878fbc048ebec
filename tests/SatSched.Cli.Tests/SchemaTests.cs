using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using SatSched.Core;
using SatSched.Core.Fields;

namespace SatSched.Cli.Tests;

public class SchemaTests
{
    [Theory]
    [InlineData("instance-1", "\"storage\"", "\"batteryWh\"")]
    [InlineData("instance-2", "instance/2", "instance/1")]
    [InlineData("instance-2", "\"maxOffNadirDeg\"", "\"maxRollDeg\"")]
    [InlineData("instance-2", "\"fovDeg\":5,", "")]
    [InlineData("instance-2-operations", "\"latDeg\":78.23,", "")]
    [InlineData("instance-2-operations", "[20,60]", "[20,160]")]
    [InlineData("instance-2-operations", "[20,70]", "[20]")]
    [InlineData("schedule-2-operations", "\"station\"", "\"site\"")]
    [InlineData("schedule-2-operations", "\"coveredShare\"", "\"share\"")]
    [InlineData("instance-2-replan", "\"freezeS\": 1050", "\"freezeS\": -1")]
    [InlineData("instance-2-replan", "\"pixelDeg\"", "\"pixel\"")]
    [InlineData("schedule-2-replan", "\"failed\":true", "\"failed\":1")]
    [InlineData("schedule-2-replan", "[0.6,0,-0.8]", "[0.6,0]")]
    [InlineData("schedule-1", "schedule/1", "schedule/3")]
    [InlineData("schedule-2", "schedule/2", "schedule/1")]
    [InlineData("schedule-2", "\"toLonDeg\"", "\"toLon\"")]
    public void A_stored_file_fits_and_a_damaged_copy_does_not(string name, string part, string fault)
    {
        string kind = name.Split('-')[0], text = File.ReadAllText(
            Path.Combine(ReferenceData.Checkout, "tests", "SatSched.Formats.Tests", "Json", "Stored", $"{name}.json"));

        Assert.True(Fits(kind, text));
        Assert.False(Fits(kind, text.With(part, fault)));
    }

    [Fact]
    public void The_schemas_know_every_field_and_reason()
    {
        JsonNode instance = JsonNode.Parse(TextOf("instance"))!, schedule = JsonNode.Parse(TextOf("schedule"))!;

        Assert.Equal(SatelliteFields.All.Select(field => field.Name).Order(), NamesIn("satellites"));
        Assert.Equal(TargetFields.All.Select(field => field.Name).Order(), NamesIn("targets"));
        Assert.Equal(StationFields.All.Select(field => field.Name).Order(), NamesIn("stations"));
        Assert.Equal(
            WordField.WordsOf<BottleneckKind>(),
            FieldsOf(schedule["properties"]!["run"]!, "bottlenecks")["limit"]!["enum"]!.AsArray().GetValues<string>());
        Assert.Equal(
            WordField.WordsOf<Reason>().Order(),
            FieldsOf(schedule, "unscheduled")["reason"]!["enum"]!.AsArray().GetValues<string>().Order());

        IEnumerable<string> NamesIn(string list) => FieldsOf(instance, list).Select(field => field.Key).Order();

        static JsonObject FieldsOf(JsonNode schema, string list) =>
            schema["properties"]![list]!["items"]!["properties"]!.AsObject();
    }

    internal static bool Fits(string kind, string json) =>
        JsonSchema.FromText(TextOf(kind)).Evaluate(JsonElement.Parse(json)).IsValid;

    private static string TextOf(string kind) =>
        File.ReadAllText(Path.Combine(ReferenceData.Checkout, "docs", "schemas", $"{kind}.schema.json"));
}
