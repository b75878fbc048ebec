using System.Diagnostics;
using SatSched.Faults.Checking;

namespace SatSched.Faults.Injecting;

/// <summary>When a run ends: at whichever of these comes first.</summary>
internal sealed record RunLimits(int Rounds, int Faults, TimeSpan Time);

/// <summary>
/// Injects faults under traffic. A first fault strikes a cluster that is whole and at work. Until it has healed, brief
/// ones strike other parts: those of the servers one at a time, and those of the clients beside them.
/// </summary>
internal sealed class FaultRun(Trial trial, RunLimits limits)
{
    /// <summary>Between second faults, so that two hiccups do not add up to a failure.</summary>
    private static readonly TimeSpan ServerPause = TimeSpan.FromSeconds(4);

    /// <summary>Spreads a round's faults of clients over most of it.</summary>
    private static readonly TimeSpan ClientPause = TimeSpan.FromSeconds(5);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private int _injected;

    private bool IsOver => _injected >= limits.Faults || _clock.Elapsed >= limits.Time;

    /// <param name="only">If there are any, a round is these in their order: a first fault and its seconds.</param>
    public async Task RunAsync(FaultKind[][] only)
    {
        trial.Traffic.Start();
        if (trial.Bed.Release != trial.Bed.Product)
        {
            await InjectAsync(Mix.Named("upgrade")!, []);
        }

        for (int round = 0; round < limits.Rounds && !IsOver; round++)
        {
            foreach (var faults in only.TakeWhile(_ => !IsOver))
            {
                await InjectAsync(faults[0], [.. faults[1..]]);
            }

            for (var due = only.Length > 0 ? [] : Mix.Round(trial.Dice); due.Count > 0 && !IsOver;)
            {
                // Those of the clients take the least time, so they are kept to overlap others.
                await InjectAsync(Take(due, kind => kind.Parts != Parts.Requests) ?? Take(due, _ => true)!, due);
            }
        }

        await trial.Traffic.StopAsync();
    }

    private static FaultKind? Take(List<FaultKind> due, Predicate<FaultKind> fits)
    {
        lock (due)
        {
            return due.Find(fits) is { } kind && due.Remove(kind) ? kind : null;
        }
    }

    private async Task InjectAsync(FaultKind first, List<FaultKind> due)
    {
        var aimed = trial with { Aim = await Aim.TakeAsync(trial, first.NeedsSharer) };
        int running = (await trial.Api.GetAsync("/v1/jobs?state=running")).Count;
        var began = Begin(new Injected(first.Name, running));
        var (serverDice, clientDice) = (new Random(trial.Dice.Next()), new Random(trial.Dice.Next()));
        var struck = first.InjectAsync(aimed);
        var servers = FollowAsync(serverDice, struck, ServerPause, kind =>
            kind.Parts != Parts.Requests && !(kind.Parts.HasFlag(Parts.Workers) && Aim.IsLongJobAtRisk(trial)));
        var healed = HealAsync();
        await Task.WhenAll(healed, FollowAsync(clientDice, healed, ClientPause, kind => kind.Parts == Parts.Requests));
        End(first, await struck, began);
        trial.Bed.Sample();

        async Task HealAsync()
        {
            await Task.WhenAll(struck, servers);
            await trial.SettleAsync();
        }

        // The first of them comes within half a second, and so before the cluster has healed.
        async Task FollowAsync(Random dice, Task until, TimeSpan pause, Predicate<FaultKind> fits)
        {
            await Task.Delay(TimeSpan.FromSeconds(dice.NextDouble() / 2));
            while (Take(due, kind => kind.MayFollow(first) && fits(kind)) is { } second)
            {
                var beside = trial with { Dice = dice, IsSecond = true };
                var since = Begin(new Injected(second.Name, running) { During = first.Name });
                End(second, await second.InjectAsync(beside with { Aim = Aim.Guess(beside) }), since, first);
                if (await Task.WhenAny(until, Task.Delay(pause)) == until)
                {
                    break;
                }
            }
        }
    }

    private TimeSpan Begin(Injected fault)
    {
        Interlocked.Increment(ref _injected);
        trial.History.Add(fault);
        return _clock.Elapsed;
    }

    private void End(FaultKind kind, string victim, TimeSpan began, FaultKind? during = null)
    {
        double seconds = (_clock.Elapsed - began).TotalSeconds;
        trial.History.Add(new Healed(kind.Name, victim, seconds));
        Console.Error.WriteLine(
            $"{_clock.Elapsed:h\\:mm\\:ss} {_injected} {(during is null ? "" : $"{during.Name}+")}{kind.Name} "
            + $"{victim}: {seconds:F1} s; {trial.Client.Ended} jobs have ended");
    }
}
