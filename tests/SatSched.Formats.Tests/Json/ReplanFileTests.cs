using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Formats.Tables;
using SatSched.Report.Footprints;
using static SatSched.Formats.Tests.Json.StoredFileTests;

namespace SatSched.Formats.Tests.Json;

/// <summary>The stored replan: what its files mean, and the tables that are written of it.</summary>
public sealed class ReplanFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private readonly Plan _plan =
        new(InstanceFile.Read(PathOf("instance-2-replan.json")), ScheduleFile.Read(PathOf("schedule-2-replan.json")));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_frozen_part_and_the_history_keep_their_meaning()
    {
        var (instance, schedule) = _plan;

        Assert.Empty(Verifier.Verify(instance, schedule));
        Assert.True(instance.Terms.Replan is { FreezeS: 1050, ChangeCost: 0.25, Observations.Length: 3 });
        Assert.True(schedule is
        {
            Observations: [{ Frozen: true, Failed: false, Lost: ["pier"] }, { Failed: true }, { Frozen: false }],
            Contacts: [{ Frozen: true }, { Frozen: false }],
        });
        Assert.All([instance.Terms.Replan.History, schedule.History], history => Assert.True(history is
        {
            FirstStartS: -1800,
            Satellites: [{ Id: "A", BatteryWh: 100, Stored: 10, LastEndS: -0.1 - 0.2, RollDeg: 5 } satellite],
            Contacts: [{ StartS: -200, EndS: -10, Frozen: true }],
            Points: [("reef", 0)],
            Areas: [("field", 0, 0.25, [(0, 39, 44), (1, 39, 44)])],
        } && satellite is { Sight: (0.6, 0, -0.8), Orbits: [(0, 2, 12, 12, 14.5) { RollDeg: 5 }] }));
    }

    [Theory]
    [InlineData("[0,39,44,1,39,44]", "[0,39,44,1,39]", "three numbers for each run")]
    [InlineData("[0,39,44,1,39,44]", "[1,39,44,0,39,44]", "the history of area 'field' needs")]
    [InlineData("[0.6,0,-0.8]", "[0.6,0]", "\"sight\" must be three numbers")]
    [InlineData("\"stored\":10", "\"stored\":-1", "the history of satellite 'A' has a figure")]
    [InlineData("\"failed\":true", "\"failed\":\"yes\"", "\"failed\" must be true or false")]
    [InlineData("\"epoch\"", "\"start\"", "the schedule lacks \"epoch\"")]
    public void A_faulty_previous_schedule_is_refused(string part, string fault, string message)
    {
        string path = _folder.Write("old.json", File.ReadAllText(PathOf("schedule-2-replan.json")).With(part, fault));

        string error = Assert.Throws<InputException>(() => ScheduleFile.ReadPrevious(path)).Message;

        Assert.StartsWith(path, error);
        Assert.Contains(message, error);
    }

    [Fact]
    public void A_schedule_of_format_1_serves_as_the_previous_one() =>
        Assert.Equal(Sample.Epoch, ScheduleFile.ReadPrevious(PathOf("schedule-1.json")).Epoch);

    [Theory]
    [InlineData("observation\n3\n1\n3\n", new[] { 0, 2 })]
    [InlineData("Satellite;Observation;note\r\nA;2,0;cloud\r\n", new[] { 1 })]
    [InlineData("observation\n", new int[0])]
    public void Failed_observations_are_numbered_from_1(string text, int[] places) =>
        Assert.Equal(places, Failed(text).Order());

    [Theory]
    [InlineData("observation\n1\n4", "line 3: observation is '4', and those of the previous schedule are numbered")]
    [InlineData("observation\n0", "line 2: observation is '0'")]
    [InlineData("observation\n1.5", "line 2: observation is '1.5'")]
    [InlineData("satellite,observation\nB,1", "but observation 1 of the previous schedule is by 'A'")]
    [InlineData("1\n2", "no column is headed 'observation'")]
    public void A_failed_observation_that_the_schedule_lacks_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Failed(text)).Message);

    [Fact]
    public void The_tables_mark_what_is_frozen_failed_and_lost()
    {
        Assert.Equal(
            [
                "target worth frozen failed lost", "port 4 yes no no", "pier 0 yes no yes", "ship 0 yes yes no",
                "port 4.5 no no no",
            ],
            Cells(ScheduleCsv.Write, 6, 12, 15, 16, 17));
        Assert.Equal(
            ["observation yes no pier", "observation yes yes ", "contact yes no ", "contact no no "],
            Cells(ActivitiesCsv.Write, 1, 19, 20, 21).Where(row => row[0] is 'o' or 'c').Take(4));
        Assert.Equal(
            ["added port 3 4.5 ", "dropped dam  -2 outage", "dropped pier  0 withdrawn", "dropped ship  0 failed"],
            Cells(ChangesCsv.Write, 0, 1, 10, 13, 14)[1..]);
        Assert.Equal(["fog frozen", "ship frozen", "dam outage", "reef done"], Cells(UnscheduledCsv.Write, 0, 3)[1..]);
        Assert.Equal(["fog"], _plan.MissedRequired.Select(missed => missed.Target.Id));
    }

    [Fact]
    public void What_remains_of_an_area_is_without_what_earlier_plans_covered()
    {
        var remains = Assert.Single(Assert.Single(Ground.Of(_plan).Areas).Remains);

        Assert.Equal(new(10, 11, 0.5, 1), remains.EnvelopeInternal);
        Assert.Equal(0.5, _plan.Areas[0].EarlierShare, 0.01);
        Assert.Equal(20, CaptureFigures.Of(_plan).CapturedPriority);
    }

    private HashSet<int> Failed(string text) =>
        FailedTable.Read(_folder.Write("failed.csv", text), _plan.Schedule, _ => { });

    /// <summary>Only the explanations, which come after the cells that are read, can hold a comma.</summary>
    private string[] Cells(Action<Stream, Plan> write, params int[] columns)
    {
        string path = _folder.PathOf("table.csv");
        OutputFile.Prepare(path, []).Write(stream => write(stream, _plan));
        return [.. File.ReadLines(path).Select(line => string.Join(' ', columns.Select(at => line.Split(',')[at])))];
    }
}
