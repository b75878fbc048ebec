using System.Text;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Formats.Tests.Json;

public class RunFactsTests
{
    private static readonly RunFacts Run = new("hybrid", 7, 20, "finished", TimeSpan.FromSeconds(1.5))
    {
        Events = [new(4, "perturbation"), new(9, "phase-two")],
        Trace = [new(0.25, 1, 8), new(1.5, 20, 10, 11.5)],
        Bottlenecks = [new(BottleneckKind.StoragePerOrbit, "B", 140.5), new(BottleneckKind.MaxObservations, null, 3)],
    };

    [Fact]
    public void The_facts_are_read_back_from_a_schedule() =>
        Assert.Equivalent(Run, RunJson.Find(Encoding.UTF8.GetBytes(Written(Run))), strict: true);

    [Theory]
    [InlineData("\"run\"", "/* checked */ \"run\"")]
    [InlineData("\"unscheduled\": []", "\"unscheduled\": [],")]
    public void They_are_found_despite_a_comment_or_a_trailing_comma(string part, string edited) =>
        Assert.Equivalent(Run, RunJson.Find(Encoding.UTF8.GetBytes(Written(Run).With(part, edited))), strict: true);

    [Fact]
    public void The_trace_changes_only_the_timing_line()
    {
        var changed = Written(Run).Split('\n').Except(Written(Run with { Trace = [] }).Split('\n'));

        Assert.StartsWith("  \"timing\"", Assert.Single(changed), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"run\"", "\"walk\"")]
    [InlineData("\"seed\":7", "\"seed\":\"random\"")]
    [InlineData("\"searchS\":1.5", "\"searchS\":1e300")]
    public void Facts_of_another_form_are_passed_over(string part, string other) =>
        Assert.Null(RunJson.Find(Encoding.UTF8.GetBytes(Written(Run).With(part, other))));

    private static string Written(RunFacts run)
    {
        using var stream = new MemoryStream();
        ScheduleFile.Write(stream, new Plan(Sample.Instance([], [], []), new Schedule(0, null, []), run));
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
