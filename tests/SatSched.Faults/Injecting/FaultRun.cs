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

    private static readonly TimeSpan ClientPause = TimeSpan.FromSeconds(2);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private int _injected;

    private bool IsOver => _injected >= limits.Faults || _clock.Elapsed >= limits.Time;

    /// <param name="only">If there are any, a round is these in their order: a first fault and its seconds.</param>
    public async Task RunAsync(FaultKind[][] only)
    {
        trial.Traffic.Start();
        if (trial.Bed.Release != trial.Bed.Product)
        {
            await InjectAsync(Mix.Named("upgrade")!, new Agenda([]));
        }

        for (int round = 0; round < limits.Rounds && !IsOver; round++)
        {
            foreach (var faults in only.TakeWhile(_ => !IsOver))
            {
                await InjectAsync(faults[0], new Agenda(faults[1..]));
            }

            var due = new Agenda(only.Length > 0 ? [] : Mix.Round(trial.Dice));
            while (!IsOver && due.TakeFirst() is { } first)
            {
                await InjectAsync(first, due);
            }
        }

        await trial.Traffic.StopAsync();
    }

    private async Task InjectAsync(FaultKind first, Agenda due)
    {
        var aimed = trial with { Aim = await Aim.TakeAsync(trial, first.NeedsSharer) };
        int running = (await trial.Api.GetAsync("/v1/jobs?state=running")).Count;
        var began = Begin(new Injected(first.Name, running));
        var (serverDice, clientDice) = (new Random(trial.Dice.Next()), new Random(trial.Dice.Next()));
        var struck = first.InjectAsync(aimed);
        var servers = FollowAsync(serverDice, struck, ServerPause, () =>
            due.TakeOfServers(first, spared: Aim.IsLongJobAtRisk(trial) ? Parts.Workers : Parts.None));
        var healed = HealAsync();
        await Task.WhenAll(healed, FollowAsync(clientDice, healed, ClientPause, () => due.TakeOfClients(first)));
        End(first, await struck, began);
        trial.Bed.Sample();

        async Task HealAsync()
        {
            await Task.WhenAll(struck, servers);
            await trial.SettleAsync();
        }

        // The first of them comes within half a second, and so before the cluster has healed.
        async Task FollowAsync(Random dice, Task until, TimeSpan pause, Func<FaultKind?> take)
        {
            await Task.Delay(TimeSpan.FromSeconds(dice.NextDouble() / 2));
            do
            {
                if (take() is { } second)
                {
                    var beside = trial with { Dice = dice, IsSecond = true };
                    var since = Begin(new Injected(second.Name, running) { During = first.Name });
                    End(second, await second.InjectAsync(beside with { Aim = Aim.Guess(beside) }), since, first);
                }
            }
            while (await Task.WhenAny(until, Task.Delay(pause)) != until);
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
