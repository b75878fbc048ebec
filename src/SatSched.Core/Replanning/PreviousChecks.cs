using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using static System.FormattableString;

namespace SatSched.Core.Replanning;

/// <summary>Whether a previous plan can be gone on from.</summary>
internal static class PreviousChecks
{
    /// <summary>The previous plan is flown up to the new start, within the longest horizon.</summary>
    private const double FurthestS = 30 * Earth.DayS;

    private const string TimesFault = "must end after it starts, and lie within 31 days of the epoch";

    /// <param name="fresh">The new scenario by itself.</param>
    /// <exception cref="InputException">It cannot.</exception>
    public static void Check(Instance fresh, PreviousPlan previous)
    {
        if ((FaultOfFigures(previous.Schedule) ?? FaultOfTimes(fresh, previous) ?? FaultOfFleet(fresh, previous)
            ?? FaultOfTargets(fresh, previous)) is { } cause)
        {
            throw new InputException(previous.Source, null, cause);
        }
    }

    /// <summary>It comes without its instance, so no verifier has seen it.</summary>
    private static string? FaultOfFigures(Schedule schedule)
    {
        var observations = schedule.Observations.Select((each, place) =>
            !AreTimes(each.StartS, each.EndS) ? Invariant($"observation {place + 1} {TimesFault}")
            : each is not
            {
                Orbit: >= 0 and < 100_000,
                RollDeg: >= -90 and <= 90,
                Aim: null or { FromLatDeg: >= -90 and <= 90, ToLatDeg: >= -90 and <= 90 },
            }
                ? Invariant($"observation {place + 1} has an orbit, a roll or a latitude that is out of range")
            : null);
        var contacts = schedule.Contacts.Select((each, place) =>
            AreTimes(each.StartS, each.EndS) ? null : Invariant($"contact {place + 1} {TimesFault}"));
        return observations.Concat(contacts).FirstOrDefault(fault => fault is not null);

        static bool AreTimes(double startS, double endS) =>
            startS > -Earth.DayS && startS < endS && endS <= FurthestS + Earth.DayS;
    }

    private static string? FaultOfTimes(Instance fresh, PreviousPlan previous)
    {
        double cutS = (fresh.Epoch - previous.Epoch).TotalSeconds;
        double freezeS = Math.Max(cutS, (previous.FreezeUntil - previous.Epoch)?.TotalSeconds ?? 0);
        double? stepS = fresh.Satellites.Max(fresh.Terms.StepOf);
        var observations = previous.Schedule.Observations;
        return cutS < 0 ? Invariant($"it starts at {Utc(previous.Epoch)}, which is after the new plan's start")
            : cutS > FurthestS ? Invariant($"it starts at {Utc(previous.Epoch)}, more than 30 days before the new plan")
            : stepS is { } step && Math.Abs(cutS - (step * Math.Round(cutS / step))) > Verifier.Tolerance / 10
                ? Invariant($"the new plan starts {cutS} s after it, which is no multiple of the time step, {step} s")
            : !(previous.ChangeCost is >= 0 and <= 10) ? "the change cost must be from 0 to 10"
            : previous.Failed.Order().Select(int? (place) => place).FirstOrDefault(IsStillToCome) is { } early
                ? Invariant($"observation {early + 1} is marked as failed, but it is not yet frozen; ")
                    + Invariant($"freeze until after {Utc(previous.Epoch.AddSeconds(observations[early].StartS))}")
            : null;

        bool IsStillToCome(int? place) => observations[place!.Value].StartS >= freezeS;
    }

    private static string? FaultOfFleet(Instance fresh, PreviousPlan previous)
    {
        var fleet = fresh.Satellites.ToDictionary(satellite => satellite.Id);
        var observations = previous.Schedule.Observations;
        var known = observations.Where(each => fleet.ContainsKey(each.Satellite)).ToArray();
        return known.Length == 0 && observations is [var first, ..]
                ? $"it belongs to another scenario: the fleet has none of its satellites, like '{first.Satellite}'"
            : Array.Find(known, each => fleet[each.Satellite].IsAgile != each.Aim is not null) is { } odd
                ? $"it belongs to another scenario: satellite '{odd.Satellite}' "
                    + (odd.Aim is null ? "only rolls in it, and is agile now" : "is agile in it, and only rolls now")
            : null;
    }

    /// <summary>A later plan may well have all new targets. But those that stay must have been in sight.</summary>
    private static string? FaultOfTargets(Instance fresh, PreviousPlan previous)
    {
        var targets = fresh.Targets.ToDictionary(target => target.Id);
        var observations = previous.Schedule.Observations;
        if (fresh.Epoch == previous.Epoch && observations.SelectMany(each => each.Targets).ToArray() is [var id, ..] ids
            && !ids.Any(targets.ContainsKey))
        {
            return $"it belongs to another scenario: none of its targets, such as '{id}', is among the targets";
        }

        bool[] areInSight =
        [
            .. from satellite in fresh.Satellites
               join observation in observations on satellite.Id equals observation.Satellite into own
               where own.Any()
               let trajectory = Trajectory.Of(satellite.Orbit!, previous.Epoch, own.Max(each => each.EndS) + 1)
               let gaps = satellite.Ephemeris?.GapsWithin(previous.Epoch, trajectory?.EndS ?? 0).ToList() ?? []
               from observation in own
               where !gaps.Exists(gap => gap.Overlaps(observation.StartS, observation.EndS))
               from target in observation.Targets.Select(targets.GetValueOrDefault)
               where trajectory is not null && target is { LatDeg: not null, LonDeg: not null }
               let site = Site.At(target.LatDeg!.Value, target.LonDeg!.Value)
               select (trajectory.At(observation.StartS).Position - site.Position).Dot(site.Up) > 0,
        ];
        int hidden = areInSight.Count(isInSight => !isInSight);
        return 2 * hidden > areInSight.Length
            ? Invariant($"it belongs to another scenario: {hidden} of its {areInSight.Length} captures are of targets ")
                + "that these orbits have below the horizon at the time"
            : null;
    }

    private static string Utc(DateTimeOffset time) => Invariant($"{time.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC");
}
