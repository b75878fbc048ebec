using System.Diagnostics;
using SatSched.Faults.Checking;
using SatSched.Faults.Clients;
using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>Nodes that are killed, frozen, added and taken away. A lost node stays away a while.</summary>
internal static class ProcessFaults
{
    /// <summary>Too short for a node to be declared down, so that what it sends merely comes late.</summary>
    public static readonly TimeSpan Hiccup = TimeSpan.FromSeconds(2);

    public static Task<string> KillWorkerAsync(Trial trial) => KillAsync(trial.Aim.Leader);

    public static Task<string> KillSharerAsync(Trial trial) => KillAsync(trial.Aim.Sharer);

    public static Task<string> KillCoordinatorAsync(Trial trial) => KillAsync(trial.Aim.Active);

    public static async Task<string> KillAllAsync(Trial trial) =>
        string.Join(' ', await Task.WhenAll(trial.Bed.Wanted.Select(KillAsync)));

    public static async Task<string> LoseWorkerAsync(Trial trial)
    {
        var (job, leader, _, _) = trial.Aim;
        await Task.WhenAll(leader.StopAsync("KILL"), TimeMoveAsync(trial, job, leader));
        leader.Start();
        return leader.Name;
    }

    public static async Task<string> LoseCoordinatorAsync(Trial trial)
    {
        var active = trial.Aim.Active;
        await active.StopAsync("KILL");
        await TimeTakeOverAsync(trial, active);
        active.Start();
        return active.Name;
    }

    public static async Task<string> PauseSharerAsync(Trial trial)
    {
        var node = trial.Aim.Sharer;
        await node.SignalAsync("STOP");
        await Task.Delay(Hiccup);
        await node.SignalAsync("CONT");
        return node.Name;
    }

    /// <summary>It wakes up to find that its job runs elsewhere too.</summary>
    public static async Task<string> FreezeWorkerAsync(Trial trial)
    {
        var (job, leader, _, _) = trial.Aim;
        var exit = leader.Doom();
        await leader.SignalAsync("STOP");
        await TimeMoveAsync(trial, job, leader);
        await Wait.UntilAsync($"{leader} is removed", async () =>
            !(await trial.Api.GetAsync("/v1/cluster", trial.Bed.Coordinators)).Text.Contains(leader.Member));
        await leader.SignalAsync("CONT");
        await ExpectDownedAsync(trial, leader, exit);
        return leader.Name;
    }

    /// <summary>It wakes up as a second active coordinator, with a read and a write waiting for it.</summary>
    public static async Task<string> FreezeCoordinatorAsync(Trial trial)
    {
        var active = trial.Aim.Active;
        var exit = active.Doom();
        await active.SignalAsync("STOP");
        string job = await TimeTakeOverAsync(trial, active);

        var draft = trial.Client.Draft(trial.Traffic.Cookbook.Smallest);
        var read = trial.Api.TryAsync(active, new Request(HttpMethod.Get, $"/v1/jobs/{job}"));
        var write = trial.Api.TryAsync(active, draft);
        await active.SignalAsync("CONT");
        await ExpectDownedAsync(trial, active, exit);

        trial.Expect(
            await read is null or { HasEnded: true } or { Status: System.Net.HttpStatusCode.ServiceUnavailable },
            $"a coordinator that had been replaced answered from its old ledger: {(await read)?.Text}");
        await trial.Client.AcceptAsync(draft, await write);
        await trial.Client.RunAsync(draft);
        return active.Name;
    }

    public static async Task<string> ScaleAsync(Trial trial)
    {
        var workers = trial.Bed.Workers;
        foreach (int count in new[] { 1, workers.Length, 0, Testbed.UsualWorkers })
        {
            await Task.WhenAll(workers[count..].Where(node => node.IsWanted).Select(node => LeaveAsync(trial, node)));
            Array.ForEach(workers[..count], node => node.Start());
            await trial.SettleAsync();
            if (count > 0)
            {
                await trial.LongJobAsync();
            }
        }

        return "workers";
    }

    public static async Task LeaveAsync(Trial trial, Node node)
    {
        int code = await node.StopAsync();
        trial.Expect(code == 0, $"{node} exited with {code} on SIGTERM");
    }

    public static async Task ExpectDownedAsync(Trial trial, Node node, Task<int> exit)
    {
        int code = await Wait.ForAsync($"{node}, which was declared down, exits", exit);
        trial.Expect(code == 1, $"{node} was declared down, and exited with {code}");
    }

    private static async Task<string> KillAsync(Node node)
    {
        await node.KillAsync();
        return node.Name;
    }

    /// <summary>Waits until another node has got on with the job, unless that had just ended.</summary>
    private static async Task TimeMoveAsync(Trial trial, string job, Node lost)
    {
        var clock = Stopwatch.StartNew();
        await Wait.UntilAsync($"job {job} moves", async () =>
        {
            bool hadMoved = HasMoved();
            var reply = await trial.Api.GetAsync($"/v1/jobs/{job}", trial.Bed.Coordinators);
            return reply.HasEnded || (hadMoved && reply.Iterations > 0);
        });
        if (HasMoved())
        {
            trial.History.Add(new Timed("resuming a lost worker's job", clock.Elapsed.TotalSeconds, Limit: 20));
        }

        bool HasMoved() => trial.Bed.StartOf(job)!.Leader != lost;
    }

    /// <returns>A job that was submitted after the loss, and has ended.</returns>
    private static async Task<string> TimeTakeOverAsync(Trial trial, Node lost)
    {
        var clock = Stopwatch.StartNew();
        string job = await trial.ProbeAsync([.. trial.Bed.Wanted.Except([lost])]);
        trial.History.Add(new Timed("ending a job after a lost coordinator", clock.Elapsed.TotalSeconds, Limit: 30));
        return job;
    }
}
