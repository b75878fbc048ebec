using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>A coordinator's pod is replaced, and for most nodes its name still stands for the old address.</summary>
internal static class StaleNames
{
    /// <summary>From when the new pod has joined. It is twice what a cluster takes to declare a node down.</summary>
    private static readonly TimeSpan Staleness = TimeSpan.FromSeconds(25);

    /// <summary>Nothing answers at the old address.</summary>
    public static Task<string> LeadNowhereAsync(Trial trial) => ReplaceAsync(trial, heir: null);

    /// <summary>A new worker has been given the old address.</summary>
    public static async Task<string> LeadToAnotherAsync(Trial trial)
    {
        var heir = trial.Bed.Workers[^1];
        string victim = await ReplaceAsync(trial, heir);
        await ProcessFaults.LeaveAsync(trial, heir);
        return victim;
    }

    private static async Task<string> ReplaceAsync(Trial trial, Node? heir)
    {
        var bed = trial.Bed;
        var node = trial.Pick(bed.Coordinators);
        Node[] fresh = [node, trial.Pick(bed.Coordinators.Except([node])), bed.Workers[trial.Dice.Next(3)]];
        string old = node.Address;

        // Either it is evicted, or its machine goes without a word to its peers.
        bool isEvicted = trial.Dice.Next(2) == 0;
        await (isEvicted ? ProcessFaults.LeaveAsync(trial, node) : Task.CompletedTask);
        await Network.MoveAsync(node, bed.FreeAddress());
        await node.StopAsync("KILL");
        if (heir is not null)
        {
            await Network.MoveAsync(heir, old);
            heir.Start();
        }

        Names.Publish(bed.Coordinators, fresh);
        node.Start();
        await trial.ReadyAsync(node);
        await Task.WhenAll(Task.Delay(Staleness), trial.SettleAsync());
        Names.Publish(bed.Coordinators, bed.Hosts);
        return $"{node}, {(isEvicted ? "evicted" : "lost")}";
    }
}
