using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>The network splits in two, and heals.</summary>
internal static class Partitions
{
    /// <summary>Long enough for the first seed to restart, hear no answer, and think of founding a cluster.</summary>
    private static readonly TimeSpan Aftermath = TimeSpan.FromSeconds(10);

    /// <summary>Cuts off one of a shared job's nodes and a coordinator, too briefly for a verdict.</summary>
    public static async Task<string> BriefAsync(Trial trial)
    {
        Node[] side = [trial.Aim.Sharer, trial.Pick(trial.Bed.Coordinators)];
        await Network.SplitAsync(side, trial.Bed.Wanted.Except(side));
        await Task.Delay(ProcessFaults.Hiccup);
        await Network.HealAsync();
        return string.Join<Node>(' ', side);
    }

    /// <summary>The first seed and a job's leader are cut off from the two other coordinators.</summary>
    public static Task<string> UnevenAsync(Trial trial) =>
        CutOffAsync(trial, [trial.Bed.Coordinators[0], trial.Aim.Leader], Aftermath);

    /// <summary>One coordinator on each side, of which the one with the lower address stays.</summary>
    public static async Task<string> EvenAsync(Trial trial)
    {
        var absent = trial.Pick(trial.Bed.Coordinators.Except([trial.Aim.Active]));
        await ProcessFaults.LeaveAsync(trial, absent);
        await trial.SettleAsync();

        var higher = trial.Bed.Coordinators.Last(node => node != absent);
        string losers = await CutOffAsync(trial, [higher, (await trial.LongJobAsync()).Leader], TimeSpan.Zero);
        absent.Start();
        return losers;
    }

    private static async Task<string> CutOffAsync(Trial trial, Node[] losers, TimeSpan aftermath)
    {
        Node[] winners = [.. trial.Bed.Wanted.Except(losers)];
        var exits = losers.ToDictionary(node => node, node => node.Doom());
        await Network.SplitAsync(losers, winners);
        await Task.WhenAll(losers.Select(node => ProcessFaults.ExpectDownedAsync(trial, node, exits[node])));
        await Task.WhenAll(Task.Delay(aftermath), trial.ProbeAsync(winners));
        await trial.ProbeAsync(winners);
        await Network.HealAsync();
        return string.Join<Node>(' ', losers);
    }
}
