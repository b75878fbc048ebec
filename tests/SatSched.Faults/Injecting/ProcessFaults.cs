using System.Diagnostics;
using SatSched.Faults.Checking;
using SatSched.Faults.Clients;
using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>Nodes that are killed, frozen, restarted, added and taken away. A lost node stays away a while.</summary>
internal static class ProcessFaults
{
    /// <summary>Too short for a node to be declared down, so that what it sends merely comes late.</summary>
    public static readonly TimeSpan Hiccup = TimeSpan.FromSeconds(2);

    public static async Task<string> KillWorkerAsync(Trial trial) =>
        await KillAsync((await trial.LongJobAsync()).Leader);

    public static async Task<string> KillSharerAsync(Trial trial) => await KillAsync(await SharerAsync(trial));

    public static async Task<string> KillCoordinatorAsync(Trial trial) =>
        await KillAsync(await trial.ActiveCoordinatorAsync());

    public static async Task<string> KillAllAsync(Trial trial) =>
        string.Join(' ', await Task.WhenAll(trial.Bed.Wanted.Select(KillAsync)));

    public static async Task<string> LoseWorkerAsync(Trial trial)
    {
        var (job, leader) = await trial.LongJobAsync();
        await Task.WhenAll(leader.StopAsync("KILL"), TimeMoveAsync(trial, job, leader));
        leader.Start();
        return leader.Name;
    }

    public static async Task<string> LoseCoordinatorAsync(Trial trial)
    {
        var active = await trial.ActiveCoordinatorAsync();
        await active.StopAsync("KILL");
        await TimeTakeOverAsync(trial, active);
        active.Start();
        return active.Name;
    }

    public static async Task<string> PauseSharerAsync(Trial trial)
    {
        var node = await SharerAsync(trial);
        await node.SignalAsync("STOP");
        await Task.Delay(Hiccup);
        await node.SignalAsync("CONT");
        return node.Name;
    }

    /// <summary>It wakes up to find that its job runs elsewhere too.</summary>
    public static async Task<string> FreezeWorkerAsync(Trial trial)
    {
        var (job, leader) = await trial.LongJobAsync();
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
        var active = await trial.ActiveCoordinatorAsync();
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

    public static async Task<string> RollAsync(Trial trial)
    {
        foreach (var node in trial.Bed.Wanted)
        {
            await LeaveAsync(trial, node);
            node.Start();
            await trial.SettleAsync();
        }

        return "all";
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

    /// <summary>Waits until the long job is shared between nodes, and picks its leader or a helper.</summary>
    public static async Task<Node> SharerAsync(Trial trial)
    {
        Dictionary<Node, string?> helped = [];
        Node[] sharers = [];
        await Wait.UntilAsync("a job is shared between nodes", async () =>
        {
            var (_, leader) = await trial.LongJobAsync();
            foreach (var node in trial.Bed.Workers.Where(node => node.IsWanted && node != leader))
            {
                var metrics = await trial.Api.TryAsync(node, new Request(HttpMethod.Get, "/metrics"));
                string? orders = metrics?.Text.Split('\n')
                    .FirstOrDefault(line => line.StartsWith("satsched_orders_helped", StringComparison.Ordinal))
                    ?.Split(' ')[1];
                if (helped.TryGetValue(node, out string? before) && orders is not null && orders != before)
                {
                    sharers = [leader, node];
                }

                helped[node] = orders;
            }

            return sharers.Length > 0;
        });
        return trial.Pick(sharers);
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
