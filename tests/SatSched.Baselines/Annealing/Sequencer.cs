using System.Collections.Immutable;
using SatSched.Baselines.Flight;
using SatSched.Core;
using SatSched.Core.Propagation;

namespace SatSched.Baselines.Annealing;

/// <summary>Edits one satellite's sequence of visits, each of which starts as early as it can.</summary>
internal sealed class Sequencer(Satellite satellite, Trajectory? trajectory, double stepS)
{
    private const double Rounding = 1e-7;

    /// <summary>What the turns of delayed stares may be hoped to save.</summary>
    private const double GuessS = 2;

    private readonly List<Visit> _timed = [];
    private readonly SightTable? _sights = satellite.IsAgile ? new(trajectory!, stepS) : null;
    private readonly bool _hasLimits = satellite is not
    {
        Storage: null, StoragePerOrbit: null, EnergyPerOrbit: null, MaxObservationsPerOrbit: null, BatteryWh: null,
    };

    /// <summary>The place of the first visit that starts after a time.</summary>
    public static int FirstAfter(ImmutableArray<Visit> visits, double timeS) =>
        ~visits.AsSpan().BinarySearch(new After(timeS));

    /// <summary>With the visit merged into a neighbour, or else in the first gap that holds it; or null.</summary>
    public ImmutableArray<Visit>? Inserting(ImmutableArray<Visit> visits, Visit visit, bool mayAdd)
    {
        int first = FirstAfter(visits, visit.FromS), last = FirstAfter(visits, visit.UntilS);
        for (int at = Math.Max(0, first - 1); at <= last && at < visits.Length; at++)
        {
            if (visits[at].Merged(visit, satellite) is { } both && Replacing(visits, at, 1, both) is { } merged)
            {
                return merged;
            }
        }

        for (int at = first; at <= last && mayAdd; at++)
        {
            double freeS = Math.Max(visit.FromS, at > 0 ? visits[at - 1].EndS + satellite.SettleS : 0) + visit.OnS;
            if (MayWaitUntil(visits, at, freeS + satellite.SettleS) && Replacing(visits, at, 0, visit) is { } added)
            {
                return added;
            }
        }

        return null;
    }

    /// <summary>With a run of visits replaced by one or none, and later ones moved; null if a rule breaks.</summary>
    public ImmutableArray<Visit>? Replacing(ImmutableArray<Visit> visits, int at, int count, Visit? visit)
    {
        _timed.Clear();
        var previous = at > 0 ? visits[at - 1] : null;
        int next = at + count;
        for (visit ??= NextOrNull(); visit is not null; visit = NextOrNull())
        {
            previous = Timed(previous, visit);
            double leastTurnS = double.IsNaN(visit.StartS) || next == visits.Length ? 0 : visits[next].TurnS;
            if (previous is null
                || !MayWaitUntil(visits, next, previous.EndS + Math.Max(leastTurnS, satellite.SettleS)))
            {
                return null;
            }

            _timed.Add(previous);
            if (previous.StartS == visit.StartS)
            {
                break;
            }
        }

        ImmutableArray<Visit> edited = [.. visits.AsSpan()[..at], .. _timed, .. visits.AsSpan()[next..]];
        return !_hasLimits || (KeepsToBudgets(edited) && KeepsToBattery(edited)) ? edited : null;

        Visit? NextOrNull() => next < visits.Length ? visits[next++] : null;
    }

    private Visit? Timed(Visit? previous, Visit visit)
    {
        double freeS = previous?.EndS ?? 0;
        if (!satellite.IsAgile)
        {
            double turnS = Turning.Seconds(satellite, Math.Abs(visit.RollDeg - (previous?.RollDeg ?? 0)));
            return previous is null || freeS + turnS <= visit.FromS
                ? visit with { StartS = visit.FromS, Discharge = DischargeOf(freeS, turnS, visit.FromS, visit.OnS) }
                : null;
        }

        int step = (int)Math.Ceiling((Math.Max(visit.FromS, freeS + satellite.SettleS) / stepS) - Rounding);
        while (step * stepS is var startS && startS + visit.OnS <= visit.UntilS + Rounding)
        {
            var from = previous?.LastSight ?? _sights!.Of(default, step);
            double cosine = Math.Min(1, from.Dot(_sights!.Of(visit.Site.Position, step)));
            double turnS = Turning.Seconds(satellite, double.RadiansToDegrees(Math.Acos(cosine)));
            if (freeS + turnS <= startS)
            {
                return visit with
                {
                    StartS = startS,
                    TurnS = turnS,
                    Orbit = trajectory!.OrbitAt(startS),
                    LastSight = _sights.Of(visit.Site.Position, step + (int)Math.Round(visit.OnS / stepS)),
                    Discharge = DischargeOf(freeS, turnS, startS, visit.OnS),
                };
            }

            // Waiting can shorten the turn too, so it waits for only two thirds of what is missing.
            step += Math.Max(1, (int)((freeS + turnS - startS) / (1.5 * stepS)));
        }

        return null;
    }

    /// <summary>A guess at whether the visit at a place can wait so long, if later turns stay as they are.</summary>
    private static bool MayWaitUntil(ImmutableArray<Visit> visits, int at, double startS)
    {
        for (; at < visits.Length && startS > visits[at].StartS; at++)
        {
            if (startS + visits[at].OnS > visits[at].UntilS + GuessS)
            {
                return false;
            }

            startS += visits[at].OnS + (at + 1 < visits.Length ? visits[at + 1].TurnS : 0);
        }

        return true;
    }

    private Discharge DischargeOf(double freeS, double turnS, double startS, double onS) => satellite.BatteryWh is null
        ? default
        : Discharge.Over(satellite, trajectory!, freeS, turnS, startS, startS + onS);

    private bool KeepsToBudgets(ImmutableArray<Visit> visits)
    {
        double totalS = 0, onS = 0, slewedDeg = 0, rollDeg = 0;
        int orbit = -1, count = 0;
        foreach (var visit in visits)
        {
            if (visit.Orbit != orbit)
            {
                (orbit, count, onS, slewedDeg, rollDeg) = (visit.Orbit, 0, 0, 0, 0);
            }

            (totalS, onS, count) = (totalS + visit.OnS, onS + visit.OnS, count + 1);
            (slewedDeg, rollDeg) = (slewedDeg + Math.Abs(visit.RollDeg - rollDeg), visit.RollDeg);
            double energy = satellite.IsAgile ? 0 : (onS * satellite.EnergyPerS) + (slewedDeg * satellite.EnergyPerDeg);
            if (count > satellite.MaxObservationsPerOrbit || energy > satellite.EnergyPerOrbit
                || onS * satellite.StoragePerS > satellite.StoragePerOrbit)
            {
                return false;
            }
        }

        return !(totalS * satellite.StoragePerS > satellite.Storage);
    }

    private bool KeepsToBattery(ImmutableArray<Visit> visits)
    {
        if (satellite.BatteryWh is not { } capacityWh)
        {
            return true;
        }

        double levelWh = satellite.InitialBatteryWh ?? capacityWh;
        foreach (var visit in visits)
        {
            levelWh = visit.Discharge.From(levelWh);
        }

        return DischargeOf(visits.IsEmpty ? 0 : visits[^1].EndS, 0, trajectory!.EndS, 0).From(levelWh)
            >= satellite.FinalBatteryWh;
    }

    private readonly struct After(double timeS) : IComparable<Visit>
    {
        public int CompareTo(Visit? other) => other!.StartS <= timeS ? 1 : -1;
    }
}
