using System.Text;
using System.Text.Json;
using SatSched.Actors;
using SatSched.Cluster.Operations;
using SatSched.Server.Api;
using SatSched.Server.Batches;
using SatSched.Solver;

namespace SatSched.Cli.Tests.Operating;

public class BatchResultsTests
{
    private const string Trace = "out of memory,\r\n ---> twice\n   at A.B() in /src/A.cs:line 3\n"
        + "   --- End of inner exception stack trace ---\n--- End of stack trace from previous location ---\n   a";

    private readonly ResultsCsv _csv = new(
        new BatchResults(
        [
            Run("a", seed: -1, rho: 0.2, profit: 10, seconds: 3),
            Run("a", seed: 2, rho: 0.2, profit: 14, seconds: 1),
            Run("a", seed: 3, rho: 0.2, profit: 12, seconds: 2),
            Run("a", seed: 4, rho: 0.2, profit: 2, seconds: 0.5) with { State = JobState.Cancelled },
            Run("a", seed: 1, rho: 0.5, profit: 8, seconds: 4),
            Run("=1+1", seed: 1, rho: 0.5, profit: 0, seconds: 0) with
            {
                State = JobState.Failed, Outcome = null, Error = Trace,
            },
        ]),
        new CsvTable(hasByteOrderMark: false, text => text));

    [Fact]
    public void Each_run_has_a_row_with_the_settings_that_vary()
    {
        var rows = RowsOf(_csv.WriteRuns);

        Assert.Equal(7, rows.Length);
        Assert.Equal(
            "job,instance,algorithm,seed,rho,state,profit,upperBound,targetsCaptured,observations,iterationsRun,"
                + "seconds,stoppedBy,error,gapReached",
            rows[0]);
        Assert.Equal("j,a,iaco-tm,-1,0.2,succeeded,10,16,5,4,200,3,iteration-limit,,0.375", rows[1]);
        Assert.Equal("j,'=1+1,iaco-tm,1,0.5,failed,,,,,,,,out of memory, ---> twice,", rows[6].Replace("\"", ""));
    }

    [Fact]
    public void A_node_sends_no_stack_trace_with_a_job()
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web);
        ApiJson.ShapeForNode(options);

        var job = JsonSerializer.SerializeToNode(Run("a", 1, 0.2, 0, 0) with { Error = Trace }, options)!;

        Assert.Equal("out of memory, ---> twice", (string)job["error"]!);
    }

    [Fact]
    public void A_group_sums_up_the_runs_that_succeeded() => Assert.Equal(
        ["a,iaco-tm,0.2,4,3,12,2,14,6,1,7,2,1,1,0.25,0.125,0.125", "a,iaco-tm,0.5,1,1,8,,8,4,,4,4,,4,0.5,,0.5"],
        RowsOf(_csv.WriteGroups)[1..3]);

    [Fact]
    public void Equal_runs_have_no_deviation() =>
        Assert.Equal(new Statistic(0.1, 0, 0.1), Statistic.Of([0.1, 0.1, 0.1]));

    private static JobInfo Run(string name, long seed, double rho, int profit, double seconds)
    {
        var options = new SearchOptions { Algorithm = Algorithm.IacoTm, Seed = seed, Colony = new() { Rho = rho } };
        return new JobInfo("j", new JobRequest("hash", name, options), JobState.Succeeded, DateTimeOffset.UnixEpoch)
        {
            Outcome = new JobOutcome(profit, 16, profit / 2, 4, 200, seconds, StopReason.IterationLimit),
        };
    }

    private static string[] RowsOf(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray()).ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
    }
}
