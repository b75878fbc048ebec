using SatSched.Core.Ephemerides;
using SatSched.Core.Fields;
using static System.FormattableString;

namespace SatSched.Core;

/// <summary>What every instance keeps to, so that no later code need doubt it. Fields are named as in files.</summary>
internal static class InstanceChecks
{
    /// <summary>About 31 years. Further from the epoch, a double cannot resolve the verifier's tolerance.</summary>
    public const double MaxTimeS = 1e9;

    /// <exception cref="InputException">With the item and the cause. The caller knows the file.</exception>
    public static void Check(Instance instance)
    {
        if (instance.Epoch.UtcDateTime.Year is < 1900 or > 9000)
        {
            throw new InputException(null, "epoch", "the year must be from 1900 to 9000");
        }

        if (FaultOf(instance.Terms) is { } fault)
        {
            throw new InputException(null, null, fault);
        }

        _ = PositionsOf("satellite", instance.Satellites.Select(s => s.Id));
        foreach (var satellite in instance.Satellites)
        {
            if (FaultOf(satellite) is { } cause)
            {
                throw new InputException(null, $"satellite '{satellite.Id}'", cause);
            }
        }

        Check(instance.Targets);
        for (var i = 0; i < instance.Windows.Length; i++)
        {
            if (FaultOf(instance.Windows[i], instance) is { } cause)
            {
                throw new InputException(null, Invariant($"window {i + 1}"), cause);
            }
        }
    }

    public static void Check(IReadOnlyList<Target> targets)
    {
        _ = PositionsOf("target", targets.Select(t => t.Id));
        foreach (var target in targets)
        {
            if (FaultOf(target) is { } cause)
            {
                throw new InputException(null, $"target '{target.Id}'", cause);
            }
        }
    }

    /// <summary>Where each id stands in its list. Refuses blank and repeated ids.</summary>
    public static Dictionary<string, int> PositionsOf(string kind, IEnumerable<string> ids)
    {
        Dictionary<string, int> positions = [];
        foreach (var id in ids)
        {
            if (string.IsNullOrWhiteSpace(id))
            {
                throw new InputException(null, Invariant($"{kind} {positions.Count + 1}"), "the id is blank");
            }

            if (!positions.TryAdd(id, positions.Count))
            {
                throw new InputException(null, $"{kind} '{id}'", "the id is used twice");
            }
        }

        return positions;
    }

    /// <summary>What is wrong with the satellite's figures, or null.</summary>
    public static string? FaultOf(Satellite satellite) =>
        FaultOf(satellite, SatelliteFields.All) ?? satellite switch
        {
            { Elements: not null, Ephemeris: not null } => "it has both elements and an ephemeris; remove one",
            { Elements: { } elements } => FaultOf(elements),
            { Ephemeris: { } ephemeris } => EphemerisChecks.FaultOf(ephemeris),
            _ => null,
        };

    /// <summary>What is wrong with the fleet's terms, or null.</summary>
    public static string? FaultOf(PlanTerms terms) => FaultOf(terms, TermFields.All);

    /// <summary>What is wrong with the element set's figures, or null.</summary>
    public static string? FaultOf(ElementSet elements) =>
        Between("the epoch's year", elements.Epoch.UtcDateTime.Year, 1956, 2200)
        ?? Between("the inclination", elements.InclinationDeg, 0, 180)
        ?? Between("the ascending node", elements.NodeDeg, -360, 360)
        ?? Between("the eccentricity", elements.Eccentricity, 0, 0.9999999)
        ?? Between("the argument of perigee", elements.PerigeeDeg, -360, 360)
        ?? Between("the mean anomaly", elements.MeanAnomalyDeg, -360, 360)
        ?? Between("the mean motion", elements.MeanMotionRevPerDay, 1e-8, 20)
        ?? Between("the drag term", elements.BStar, -1e9, 1e9);

    /// <summary>What is wrong with the target's figures, or null.</summary>
    public static string? FaultOf(Target target) =>
        FaultOf(target, TargetFields.All)
        ?? (target.IsArea && (target.LatDeg ?? target.LonDeg ?? target.DurationS) is not null
            ? "an area has no latDeg, lonDeg or durationS"
            : null)
        ?? (target.Deadline <= target.Earliest ? "the deadline must be after the earliest time" : null);

    private static string? FaultOf(Window window, Instance instance) =>
        Between("satellite", window.Satellite, 0, instance.Satellites.Length - 1)
        ?? Between("target", window.Target, 0, instance.Targets.Length - 1)
        ?? Bounds.Amount.FaultOf("orbit", window.Orbit)
        ?? Between("startS", window.StartS, -MaxTimeS, MaxTimeS)
        ?? Between("endS", window.EndS, -MaxTimeS, MaxTimeS)
        ?? Between("rollDeg", window.RollDeg, -180, 180)
        ?? (window.StartS < window.EndS ? null : Invariant($"endS {window.EndS} must be after startS {window.StartS}"))
        ?? (window.MinRollDeg <= window.MaxRollDeg
            ? null
            : Invariant($"minRollDeg {window.MinRollDeg} must be at most maxRollDeg {window.MaxRollDeg}"))
        ?? FaultOf(window, instance.Targets[window.Target], instance);

    private static string? FaultOf(Window window, Target target, Instance instance) =>
        !target.Accepts(instance.Satellites[window.Satellite])
            ? $"its satellite lacks the sensor of target '{target.Id}'; remove the window or the sensor"
            : !target.IsWanted(instance.Epoch, window.StartS, window.EndS)
                ? $"it lies outside the times of target '{target.Id}'; remove the window or the times"
                : null;

    private static string? FaultOf<T>(T owner, Field<T>[] fields)
    {
        foreach (var field in fields)
        {
            if (field.FaultOf(owner) is { } cause)
            {
                return cause;
            }
        }

        return null;
    }

    private static string? Between(string field, double value, double least, double most) =>
        new Bounds(least, most).FaultOf(field, value);
}
