using System.Diagnostics;
using SatSched.Faults.Checking;
using SatSched.Faults.Rig;

namespace SatSched.Faults;

/// <summary>The same processes run job after job, so that a leak would show. Then they restart on that store.</summary>
internal static class Soak
{
    private const int BatchSize = 250;

    public static async Task RunAsync(Trial trial, int jobs)
    {
        var (bed, client) = (trial.Bed, trial.Client);
        foreach (var third in Enumerable.Repeat(trial.Traffic.Cookbook.Smallest, jobs).Chunk((jobs + 2) / 3))
        {
            foreach (var batch in third.Chunk(BatchSize))
            {
                await Wait.ForAsync("a batch ends", client.RunAsync(client.Draft(batch)));
                bed.Sample();
                Console.Error.WriteLine($"{client.Ended} jobs have ended");
            }

            foreach (var node in bed.Wanted)
            {
                trial.History.Add(new Weighed(node.Name, await LiveHeap.MegabytesAsync(node, trial.Api)));
            }
        }

        await TimeAsync("listing the newest 100 jobs", () => trial.Api.GetAsync("/v1/jobs"));
        await TimeAsync("listing all jobs", client.ListAsync);
        await Task.WhenAll(bed.Wanted.Select(node => node.KillAsync()));
        await TimeAsync("from a kill of every node until a new job has ended", () => trial.ProbeAsync());
        await trial.SettleAsync();

        var active = await trial.ActiveCoordinatorAsync();
        await TimeAsync("from SIGTERM to the active coordinator until a new job has ended", async () =>
        {
            await active.StopAsync();
            await trial.ProbeAsync();
        });

        async Task TimeAsync(string what, Func<Task> work)
        {
            var clock = Stopwatch.StartNew();
            await work();
            trial.History.Add(new Timed(what, clock.Elapsed.TotalSeconds));
        }
    }
}
