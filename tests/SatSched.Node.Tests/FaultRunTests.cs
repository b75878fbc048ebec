using SatSched.Faults.Checking;

namespace SatSched.Node.Tests;

public sealed class FaultRunTests
{
    /// <summary>The quick faults, a restore, a partition and take-overs. docs/guarantees.md has the rest.</summary>
    private const string Faults = "wrong-token oversized malformed upload-cut reply-late reply-twice reply-never "
        + "job-throws job-exhausts-memory pause-sharer+database-crash restore uneven-partition kill-sharer "
        + "lose-coordinator freeze-coordinator";

    [ProgramsFact("mount openssl pg_dump pg_restore", withPostgreSql: true)]
    public async Task A_short_run_of_faults_loses_nothing()
    {
        // It is kept, for the logs of a run that failed.
        string folder = Path.Combine(AppContext.BaseDirectory, "fault-run");
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        string harness = typeof(Checker).Assembly.Location;
        using var run = new Tool(
            AppContext.BaseDirectory,
            [Tool.Dotnet, harness, "run", "--output", folder, "--only", .. Faults.Split(' ')]);

        // It takes nearly four minutes, and the harness itself holds each recovery to its deadline.
        run.Allow(TimeSpan.FromMinutes(8));
        var outcome = await run.FinishAsync();

        Assert.StartsWith($"{Faults.Split(' ', '+').Length} faults in", outcome.Succeeded().Output);
        Assert.Contains("PASSED", outcome.Output);
    }
}
