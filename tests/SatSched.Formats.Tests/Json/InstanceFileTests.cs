using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Formats.Tests.Json;

public class InstanceFileTests
{
    [Fact]
    public void Fields_are_read_and_absent_ones_take_their_defaults()
    {
        var instance = Read(Demo.Instance);

        Assert.Equal(("demo", Sample.Epoch), (instance.Name, instance.Epoch));
        Assert.Equal(
            [Sample.Satellite() with { EnergyPerDeg = 0.5, Storage = 600, EnergyPerOrbit = 260 }],
            instance.Satellites.ToList());
        Assert.Equal(
            [Sample.Target("T1", 7) with { Name = "Tromsø", LatDeg = 69.65, LonDeg = 18.96 }, Sample.Target("T2", 3)],
            instance.Targets.ToList());
        Assert.Equal(
            [new(0, 0, 2, 9000, 9008, -12), new(0, 1, 2, 9005, 9015, -15, -16, -14)], instance.Windows.ToList());
    }

    [Theory]
    [InlineData("instance.json")]
    [InlineData("instance.json.gz")]
    public void Every_field_survives_writing_and_reading_to_the_last_bit(string name)
    {
        using var folder = new ScratchFolder();
        var satellite = Sample.Satellite("\"A\"\n\\ 高分") with
        {
            StoragePerS = 0.1 + 0.2,
            EnergyPerS = 2,
            EnergyPerDeg = 3,
            Storage = 4,
            StoragePerOrbit = 5,
            EnergyPerOrbit = 6,
            MaxObservationsPerOrbit = 7,
        };
        var target = Sample.Target(new string('t', 300), 1e-9) with { DurationS = 4, RollToleranceDeg = 1, Name = "" };
        var windows = Enumerable.Range(0, 2000).Select(i => new Window(0, 0, i, i / 3.0, i + Math.PI, 1, -i / 7.0));
        var instance = new Instance("all", Sample.Epoch.AddTicks(1), [satellite], [target], [.. windows]);

        OutputFile.Prepare(folder.PathOf(name), []).Write(stream => InstanceFile.Write(stream, instance));

        AssertSame(instance, InstanceFile.Read(folder.PathOf(name)));
        Assert.Equal(name == "instance.json" ? '{' : 0x1F, File.ReadAllBytes(folder.PathOf(name))[0]);
    }

    [Fact]
    public void Windows_may_come_before_what_they_name()
    {
        var fields = JsonNode.Parse(Demo.Instance)!.AsObject().Reverse();
        var reversed = new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));

        AssertSame(Read(Demo.Instance), Read(reversed.ToJsonString()));
    }

    [Theory]
    [InlineData("\"storage\": 600,", "\"storage\": 6e2, \"storagePerOrbit\": null,")]
    [InlineData("\"storage\"", "/* in GB */ \"\\u0073torage\"")]
    [InlineData("\"orbit\": 2", "\"orbit\": 2.0")]
    [InlineData("\"target\": \"T1\"", "\"target\": \"T\\u0031\"")]
    [InlineData("}]", "},]")]
    [InlineData("00:00:00Z", "08:00:00+08:00")]
    public void Other_spellings_give_the_same_instance(string part, string spelling) =>
        AssertSame(Read(Demo.Instance), Read(Demo.Instance.With(part, spelling)));

    [Fact]
    public void An_id_may_be_a_number() =>
        Assert.Equal("9007199254740993", Read(Demo.Instance.With("\"T2\"", "9007199254740993")).Targets[1].Id);

    [Theory]
    [InlineData("energyPerOrbit", "energyPerObrit", "line 3, column 55: satellite 1 has the unknown field "
        + "'energyPerObrit'; did you mean \"energyPerOrbit\"?")]
    [InlineData("energyPerOrbit", "energy_per_orbit", "did you mean \"energyPerOrbit\"?")]
    [InlineData("minRollDeg", "MinRolDeg", "window 2 has the unknown field 'MinRolDeg'; did you mean \"minRollDeg\"?")]
    [InlineData("\"fovDeg\": 5, ", "", "line 2, column 17: satellite 1 lacks \"fovDeg\"")]
    [InlineData("\"endS\": 9015", "\"endS\": null", "line 7, column 14: window 2 lacks \"endS\"")]
    [InlineData("\"storage\": 600", "\"storage\": 600, \"storage\": 9", "satellite 1 has \"storage\" twice")]
    [InlineData("600", "\"600 GB\"", "\"storage\" must be a number, not the text '600 GB'")]
    [InlineData("600", "1e999", "\"storage\" must be a number")]
    [InlineData("600", "NaN", "line 3, column 50: not valid JSON")]
    [InlineData("600", "-600", "satellite 'A': storage is -600 and must not be negative")]
    [InlineData("\"orbit\": 2,", "\"orbit\": 2.5,", "\"orbit\" must be a whole number, not '2.5'")]
    [InlineData("\"target\": \"T2\"", "\"target\": \"T3\"", "line 7, column 43: the instance has no target 'T3'")]
    [InlineData("\"id\": \"T2\"", "\"id\": \"T1\"", "target 'T1': the id is used twice")]
    [InlineData("{\"id\": \"T2\", \"priority\": 3}", "[]", "each target must be an object in braces, not a list")]
    [InlineData("Tromsø", "\\ud800", "half a character")]
    [InlineData("instance/1", "instance/3", "\"format\" must be \"satsched-instance/1\" or \"satsched-instance/2\"")]
    [InlineData("2026-04-14T00:00:00Z", "04/05/2026", "\"epoch\" must be a time such as")]
    [InlineData("-14}]}", "-14}", "the file was cut off")]
    [InlineData("-14}]}", "-14, /* the last */ }", "the file was cut off")]
    [InlineData("-14}]}", "-14}]} {}", "not valid JSON")]
    public void A_fault_is_named_with_its_file_place_and_cause(string part, string fault, string message)
    {
        var error = Assert.Throws<InputException>(() => Read(Demo.Instance.With(part, fault), _ => { }));

        Assert.StartsWith("demo.json: ", error.Message, StringComparison.Ordinal);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_foreign_field_is_warned_of_once_or_refused_when_nobody_listens()
    {
        var text = Demo.Instance.With("\"orbit\": 2,", "\"orbit\": 2, \"cloud\": {\"cover\": [1]},");
        List<string> warnings = [];

        AssertSame(Read(Demo.Instance), Read(text, warnings.Add));

        Assert.StartsWith("demo.json: the window field 'cloud' is ignored", Assert.Single(warnings));
        Assert.Throws<InputException>(() => Read(text));
    }

    [Fact]
    public void A_damaged_file_ends_in_an_instance_or_a_clear_error()
    {
        var whole = Encoding.UTF8.GetBytes(Demo.Instance);
        var edit = Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Char["{}[]\",:\\-.e019 n"]);

        edit.Array[1, 4].Sample(
            edits =>
            {
                var damaged = whole.ToArray();
                Array.ForEach(edits, change => damaged[change.Item1] = (byte)change.Item2);
                var fault = Record.Exception(() => InstanceFile.Read(damaged, "demo.json", _ => { }));
                return fault is null or InputException { File: "demo.json" };
            },
            seed: "0N0XIzNsQ0O2",
            iter: 3000,
            threads: 1);
    }

    [ReferenceFact]
    public void A_real_instance_is_read_whole()
    {
        var instance = InstanceFile.Read(ReferenceData.PathOf("instances/europe-12.json.gz"));

        Assert.Equal((12, 1885, 13585), (instance.Satellites.Length, instance.Targets.Length, instance.Windows.Length));
    }

    [Fact]
    public void More_satellites_than_the_limit_are_refused()
    {
        const string One = """{"id":"A","fovDeg":1,"maxRollDeg":1,"slewRateDegPerS":1,"settleS":1,"maxOnS":1},""";

        var fault = Assert.Throws<InputException>(
            () => Read($"{{\"satellites\": [{string.Concat(Enumerable.Repeat(One, 20_001))}"));

        Assert.Contains("limit of 20000", fault.Cause);
    }

    private static Instance Read(string text, Action<string>? warn = null) =>
        InstanceFile.Read(Encoding.UTF8.GetBytes(text), "demo.json", warn);

    private static void AssertSame(Instance expected, Instance actual)
    {
        Assert.Equal((expected.Name, expected.Epoch), (actual.Name, actual.Epoch));
        Assert.Equal(expected.Satellites.ToList(), actual.Satellites.ToList());
        Assert.Equal(expected.Targets.ToList(), actual.Targets.ToList());
        Assert.Equal(expected.Windows.ToList(), actual.Windows.ToList());
    }
}
