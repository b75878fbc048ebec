using System.Collections.Immutable;
using SatSched.Baselines.Flight;
using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Baselines.Annealing;

/// <summary>A stare or a strip in the annealing's plan.</summary>
/// <param name="FromS">It lies between this and <paramref name="UntilS"/>, which a strip fills.</param>
/// <param name="Site">That of the first target, at which a stare aims.</param>
/// <param name="LowDeg">The rolls at which a strip captures all its targets. It flies the middle one.</param>
internal sealed record Visit(
    ImmutableArray<int> Targets,
    int Orbit,
    double FromS,
    double UntilS,
    double OnS,
    Site Site = default,
    double LowDeg = 0,
    double HighDeg = 0)
{
    public double StartS { get; init; } = double.NaN;

    /// <summary>What the turn before a stare takes.</summary>
    public double TurnS { get; init; }

    /// <summary>A stare's line of sight at its end.</summary>
    public Vector LastSight { get; init; }

    /// <summary>From the end of the visit before to its own.</summary>
    public Discharge Discharge { get; init; }

    public double EndS => StartS + OnS;

    public double RollDeg => (LowDeg + HighDeg) / 2;

    /// <summary>The window alone, not yet timed; null if the satellite cannot use it.</summary>
    public static Visit? Of(Instance instance, Window window)
    {
        var (satellite, target) = (instance.Satellites[window.Satellite], instance.Targets[window.Target]);
        double? stepS = instance.Terms.StepOf(satellite);
        double Up(double timeS) => stepS * Math.Ceiling((timeS / stepS ?? 0) - 1e-9) ?? timeS;
        var visit = new Visit([window.Target], window.Orbit, window.StartS, window.EndS, 0);
        if (satellite.IsAgile)
        {
            var site = Site.At(target.LatDeg!.Value, target.LonDeg!.Value);
            visit = visit with { OnS = Up(Math.Max(target.NeededS, satellite.MinOnS)), Site = site };
        }
        else
        {
            double startS = 0 - Up(-window.StartS), endS = Up(Math.Max(window.EndS, startS + satellite.MinOnS));
            var band = RollBand.Of(satellite).MinBy(each => Math.Abs(each.LowDeg + each.HighDeg - window.RollDeg));
            double halfDeg = satellite.FovDeg / 2;
            visit = visit with
            {
                FromS = startS,
                UntilS = endS,
                OnS = endS - startS,
                LowDeg = Math.Max(band.LowDeg, Math.Max(window.MinRollDeg, window.RollDeg - halfDeg)),
                HighDeg = Math.Min(band.HighDeg, Math.Min(window.MaxRollDeg, window.RollDeg + halfDeg)),
            };
        }

        return visit.UntilS > instance.Terms.HorizonS ? null : visit.IfUsableBy(satellite);
    }

    /// <summary>One observation for the targets of both, or null.</summary>
    public Visit? Merged(Visit other, Satellite satellite)
    {
        if (satellite.IsAgile
            ? (Site.Up - other.Site.Up).Length * GroundPath.SphereKm > 0.999 * satellite.SwathKm / 2
            : Orbit != other.Orbit || LowDeg > other.HighDeg || HighDeg < other.LowDeg)
        {
            return null;
        }

        var (fromS, untilS) = satellite.IsAgile
            ? (Math.Max(FromS, other.FromS), Math.Min(UntilS, other.UntilS))
            : (Math.Min(FromS, other.FromS), Math.Max(UntilS, other.UntilS));
        double onS = satellite.IsAgile ? Math.Max(OnS, other.OnS) : untilS - fromS;
        var (lowDeg, highDeg) = (Math.Max(LowDeg, other.LowDeg), Math.Min(HighDeg, other.HighDeg));
        return new Visit(Targets.AddRange(other.Targets), Orbit, fromS, untilS, onS, Site, lowDeg, highDeg)
            .IfUsableBy(satellite);
    }

    private Visit? IfUsableBy(Satellite satellite) => OnS <= satellite.MaxOnS && LowDeg <= HighDeg ? this : null;
}
