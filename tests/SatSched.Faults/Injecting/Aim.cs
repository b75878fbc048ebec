using SatSched.Faults.Clients;
using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>The nodes whose loss would hurt most, found before a fault strikes.</summary>
/// <param name="Job">The long job.</param>
/// <param name="Leader">The worker that leads it.</param>
/// <param name="Sharer">That or one of its helpers.</param>
/// <param name="Active">The active coordinator.</param>
internal sealed record Aim(string Job, Node Leader, Node Sharer, Node Active)
{
    /// <summary>In a cluster that is at work.</summary>
    public static async Task<Aim> TakeAsync(Trial trial, bool needsSharer)
    {
        await Wait.UntilAsync("the long job is checkpointed", () => !IsLongJobAtRisk(trial));
        var sharer = needsSharer ? await SharerAsync(trial) : null;
        var (job, leader) = await trial.LongJobAsync();
        return new Aim(job, leader, sharer ?? leader, await trial.ActiveCoordinatorAsync());
    }

    /// <summary>During another fault, when only the logs can be asked. Any worker counts as a sharer.</summary>
    public static Aim Guess(Trial trial)
    {
        string job = trial.Traffic.LongJob!;
        var sharer = trial.Pick(trial.Bed.Workers.Where(node => node.IsWanted).DefaultIfEmpty(trial.Bed.Workers[0]));
        var leader = trial.Bed.StartOf(job)?.Leader is { IsWanted: true } last ? last : sharer;
        return new Aim(job, leader, sharer, trial.Bed.LastActive!);
    }

    /// <summary>A job rightly fails if its nodes keep dying before it gets any further.</summary>
    public static bool IsLongJobAtRisk(Trial trial) =>
        trial.Traffic.LongJob is { } job && trial.Bed.StartOf(job)?.SinceCheckpoint > 2;

    /// <summary>Waits until the long job is shared between nodes, and picks its leader or a helper.</summary>
    private static async Task<Node> SharerAsync(Trial trial)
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
}
