using System.Text;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Formats.Tests.Json;

public class ScheduleFileTests
{
    [Fact]
    public void A_schedule_is_written_with_UTC_times_and_its_wall_clock_figures_on_a_line_of_their_own()
    {
        var schedule = new Schedule(10, null, [new("A", 2, 9000.25, 9014.9996, -14, ["T1", "T2"])]);
        var run = new RunFacts("iaco-tm", 7, 200, "iterations", TimeSpan.FromSeconds(1.5));
        using var stream = new MemoryStream();

        ScheduleFile.Write(stream, new Plan(Sample.Instance([], [], []), schedule, run));

        Assert.Equal(
            """
            {
              "format": "satsched-schedule/1",
              "instance": "sample",
              "epoch": "2026-04-14T00:00:00Z",
              "profit": 10,
              "upperBound": null,
              "run": {"algorithm":"iaco-tm","seed":7,"iterations":200,"stoppedBy":"iterations"},
              "timing": {"searchS":1.5},
              "observations": [
                {"satellite":"A","orbit":2,"startS":9000.25,"endS":9014.9996,"startUtc":"2026-04-14T02:30:00.250Z",
            """ + """
            "endUtc":"2026-04-14T02:30:15.000Z","rollDeg":-14,"targets":["T1","T2"]}
              ],
              "unscheduled": []
            }

            """,
            Encoding.UTF8.GetString(stream.ToArray()));
        Assert.Equivalent(schedule, ScheduleFile.Read(stream.ToArray(), null), strict: true);
    }

    [Fact]
    public void Other_programs_fields_are_passed_over()
    {
        var schedule = Read(Demo.Schedule.With("\"orbit\"", "\"orbits\": {\"profit\": 1}, \"orbit\""));

        Assert.Equivalent(new Schedule(10, 10, [new("A", 2, 9000, 9015, -14, ["T1", "T2"])]), schedule, strict: true);
    }

    [Theory]
    [InlineData("\"profit\": 10,", "", "line 1, column 1: the schedule lacks \"profit\"")]
    [InlineData("[\"T1\", \"T2\"]", "\"T1\"", "\"targets\" must be a list in square brackets, not the text 'T1'")]
    [InlineData("\"T2\"", "null", "\"targets\" must be text in quotes, not 'null'")]
    [InlineData("schedule/1", "instance/1", "not the text 'satsched-instance/1'")]
    [InlineData(Demo.Schedule, " ", "the file is empty")]
    public void A_fault_is_named(string part, string fault, string message)
    {
        var error = Assert.Throws<InputException>(() => Read(Demo.Schedule.With(part, fault)));

        Assert.Equal("plan.json", error.File);
        Assert.EndsWith(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_previous_schedule_is_read_or_gets_a_clear_error()
    {
        using var folder = new ScratchFolder();

        Damage.EndsInResultOrRefusal(
            File.ReadAllText(StoredFileTests.PathOf("schedule-2-replan.json")),
            text => ScheduleFile.ReadPrevious(folder.Write("previous.json", text)));
    }

    [Fact]
    public void A_damaged_file_ends_in_a_verdict_or_a_clear_error()
    {
        var instance = InstanceFile.Read(StoredFileTests.PathOf("instance-1.json"));

        Damage.EndsInResultOrRefusal(File.ReadAllText(StoredFileTests.PathOf("schedule-1.json")), text =>
        {
            Verifier.Verify(instance, Read(text));
            RunJson.Find(Encoding.UTF8.GetBytes(text));
        });
    }

    private static Schedule Read(string text) => ScheduleFile.Read(Encoding.UTF8.GetBytes(text), "plan.json");
}
