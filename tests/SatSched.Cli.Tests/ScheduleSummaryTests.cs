using System.Text.Json.Nodes;
using SatSched.Cli.Listings;
using SatSched.Formats.Json;

namespace SatSched.Cli.Tests;

/// <summary>The figures were worked out by hand from <see cref="SampleDay"/>.</summary>
public class ScheduleSummaryTests
{
    private readonly ScheduleSummary _summary = new(plan: new(SampleDay.Instance, SampleDay.Schedule, SampleDay.Run));

    [Theory]
    [InlineData("Worth     11.5 expected: 44% of the priority captured, 26; mean cloud 50%")]
    [InlineData("Angle     10.0 degrees off nadir on average")]
    [InlineData("Delivered 2 of 3 captures, after 14 min on average and 16 min at most; 1 still on board")]
    [InlineData("each gain is an estimate")]
    [InlineData("10% more recorder on A: about +140")]
    [InlineData("1         2       100 s        40")]
    public void The_text_tells_of_worth_angle_delivery_and_limits(string line)
    {
        using var writer = new StringWriter();

        _summary.WriteText(writer);

        Assert.Contains(line, writer.ToString());
    }

    [Fact]
    public void The_json_has_the_figures_and_the_recorder_at_its_fullest()
    {
        using var stream = new MemoryStream();
        using var layout = new JsonLayout(stream);

        _summary.WriteJson(layout);
        layout.End();

        var json = JsonNode.Parse(stream.ToArray())!;
        var (satellite, station) = (json["satellites"]![0]!, json["stations"]![0]!);
        JsonNode?[] figures =
        [
            json["capturedPriority"], json["meanAngleDeg"], json["meanDeliveryS"], json["capturesOnBoard"],
            satellite["profit"], satellite["storageShare"], satellite["finalStored"], station["received"],
        ];
        Assert.Equal([26, 10, 865, 1, 11.5, 0.8, 10, 40], figures.Select(figure => (double)figure!));
    }
}
