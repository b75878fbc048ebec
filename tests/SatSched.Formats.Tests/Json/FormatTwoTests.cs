using System.Text;
using System.Text.Json.Nodes;
using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Formats.Tests.Json;

public class FormatTwoTests
{
    private static readonly string InstanceText = File.ReadAllText(StoredFileTests.PathOf("instance-2.json"));
    private static readonly string ScheduleText = File.ReadAllText(StoredFileTests.PathOf("schedule-2.json"));

    private readonly List<string> _warnings = [];

    [Fact]
    public void Each_later_field_that_applies_to_a_plain_satellite_calls_for_format_2_and_survives()
    {
        var plain = ReadInstance(InstanceText).Satellites[1] with
        {
            MinLookDeg = 0,
            LookSide = LookSide.Both,
            SlewAccelDegPerS2 = null,
            MinOnS = 0,
        };
        Assert.Equal(1, FormatVersion.Of(Sample.Instance([plain], [], [])));

        var columns = SatelliteFields.All.Where(field => field.Aliases is not null);
        Assert.All(columns.Where(field => field.Format > 1 && field.AppliesTo(plain)), field =>
        {
            var satellite = field is WordField<Satellite> word
                ? word.Set(plain, 1)
                : ((NumberField<Satellite>)field).Set(plain, 2);
            var instance = new Instance("one", Sample.Epoch, [satellite], [], [], new() { HorizonS = 60 });

            Assert.NotEmpty(ModelExtensions.Of(instance));
            Assert.True(field.IsSame(satellite, ReadInstance(Written(instance)).Satellites[0]), field.Name);
        });
        Assert.Empty(_warnings);
    }

    [Fact]
    public void The_format_may_come_last()
    {
        Assert.Equal(InstanceText, Written(ReadInstance(Reversed(InstanceText))));
        Assert.Equivalent(ReadSchedule(ScheduleText), ReadSchedule(Reversed(ScheduleText)), strict: true);

        static string Reversed(string text) => new JsonObject(JsonNode.Parse(text)!.AsObject().Reverse()
            .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()))).ToJsonString();
    }

    [Theory]
    [InlineData("\"storage\": 600", "\"batteryWh\": 5", "satellite field 'batteryWh'")]
    [InlineData("\"storage\": 600", "\"pointing\": \"nadir\"", "satellite field 'pointing'")]
    [InlineData("\"name\": \"demo\"", "\"timeStepS\": 5", "instance field 'timeStepS'")]
    public void In_format_1_a_later_field_is_warned_of_or_refused_when_nobody_listens(
        string part, string later, string field)
    {
        const string Cause = "it needs \"format\": \"satsched-instance/2\"";
        string text = Demo.Instance.With(part, later);

        Assert.Equal(1, FormatVersion.Of(ReadInstance(text)));

        Assert.Equal($"i.json: the {field} is ignored; {Cause}", Assert.Single(_warnings));
        Assert.EndsWith(Cause, Assert.Throws<InputException>(() => InstanceFile.Read(text.Utf8(), null)).Cause);
    }

    [Fact]
    public void A_field_that_does_not_apply_is_warned_of_or_refused_when_nobody_listens()
    {
        const string Cause = "it does not apply to a satellite without batteryWh";
        string text = InstanceText.With("\"minOnS\":8", "\"minOnS\":8,\"idleW\":20");

        Assert.Equal(InstanceText, Written(ReadInstance(text)));

        Assert.Equal($"i.json: the satellite field 'idleW' is ignored; {Cause}", Assert.Single(_warnings));
        Assert.EndsWith(Cause, Assert.Throws<InputException>(() => InstanceFile.Read(text.Utf8(), null)).Cause);
    }

    [Theory]
    [InlineData("\"maxOffNadirDeg\":44,", "", "line 9, column 5: satellite 1 lacks \"maxOffNadirDeg\"")]
    [InlineData("\"fovDeg\":5,", "", "satellite 2 lacks \"fovDeg\"")]
    [InlineData("\"agile\"", "\"nimble\"", "\"pointing\" must be one of roll, agile, not the text 'nimble'")]
    [InlineData("\"batteryWh\"", "\"bateryWh\"", "did you mean \"batteryWh\"?")]
    [InlineData("timeStepS", "timeStep", "did you mean \"timeStepS\"?")]
    [InlineData("\"timeStepS\": 2", "\"timeStepS\": 0", "timeStepS is 0 and must be from 0.01 to 3600")]
    [InlineData("\"maxObservations\": 3", "\"maxObservations\": 2.5", "must be a whole number")]
    [InlineData("\"horizonS\": 50400,", "", "it is agile, so the instance needs its elements and horizonS")]
    [InlineData(":140", ":151", "satellite 'KESTREL-1': initialBatteryWh is 151 and must be from 0 to 150")]
    [InlineData("instance/2", "instance/1", "satellite 1 lacks \"fovDeg\"")]
    public void A_fault_in_an_instance_is_named(string part, string fault, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => ReadInstance(InstanceText.With(part, fault))).Message);

    [Theory]
    [InlineData("\"toLonDeg\":18.96,", "", "line 9, column 5: observation 1 lacks \"toLonDeg\"")]
    [InlineData("\"rollDeg\":43.59,", "", "observation 3 lacks \"rollDeg\" or an aim")]
    [InlineData(":67.3,", ":\"north\",", "\"fromLatDeg\" must be a number")]
    [InlineData("schedule/2", "schedule/1", "1 has an aim, which needs \"format\": \"satsched-schedule/2\"")]
    [InlineData("schedule/2", "schedule/3", "must be \"satsched-schedule/1\" or \"satsched-schedule/2\"")]
    [InlineData("14T00:00:00Z", "15T00:00:00Z", "\"epoch\" must be that of the instance, 2026-04-14T00:00:00Z")]
    public void A_fault_in_a_schedule_is_named(string part, string fault, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => ReadSchedule(ScheduleText.With(part, fault))).Message);

    [Fact]
    public void A_roll_beside_an_aim_is_passed_over_and_in_format_1_the_aim_is()
    {
        string both = ScheduleText.With("\"fromLatDeg\"", "\"rollDeg\":7,\"fromLatDeg\"");

        Assert.Equivalent(ReadSchedule(ScheduleText), ReadSchedule(both), strict: true);
        Assert.True(ReadSchedule(both.With("schedule/2", "schedule/1")).Observations[0] is { RollDeg: 7, Aim: null });
    }

    [Fact]
    public void A_schedule_is_written_as_the_stored_one_is()
    {
        using var stream = new MemoryStream();

        ScheduleFile.Write(stream, new Plan(ReadInstance(InstanceText), ReadSchedule(ScheduleText)));

        Assert.Equal(ScheduleText, Encoding.UTF8.GetString(stream.ToArray()));
    }

    [Fact]
    public void A_damaged_file_ends_in_a_verdict_or_a_clear_error()
    {
        var (instance, schedule) = (ReadInstance(InstanceText), ReadSchedule(ScheduleText));

        Damage.EndsInResultOrRefusal(ScheduleText, text => Verifier.Verify(instance, ReadSchedule(text)));
        Damage.EndsInResultOrRefusal(InstanceText, text => Verifier.Verify(ReadInstance(text), schedule));
    }

    internal static string Written(Instance instance)
    {
        using var stream = new MemoryStream();
        InstanceFile.Write(stream, instance);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static Schedule ReadSchedule(string text) => ScheduleFile.Read(text.Utf8(), "s.json", Sample.Epoch);

    private Instance ReadInstance(string text) => InstanceFile.Read(text.Utf8(), "i.json", _warnings.Add);
}
