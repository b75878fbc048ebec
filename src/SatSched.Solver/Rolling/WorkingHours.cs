using System.Collections.Immutable;
using SatSched.Core;

namespace SatSched.Solver.Rolling;

/// <summary>The horizon without a satellite's outages, and without what is frozen.</summary>
internal sealed class WorkingHours(Instance instance, int satellite)
{
    private readonly ImmutableArray<Interval> _outages = instance.ClosedTimesOf(satellite);
    private readonly double? _horizonS = instance.TrajectoryOf(satellite)?.EndS ?? instance.Terms.HorizonS;

    /// <summary>Whether no outage falls into this time.</summary>
    public bool Hold(double startS, double endS)
    {
        foreach (var outage in _outages)
        {
            if (outage.Overlaps(startS, endS))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The unbroken stretch around a time that no outage holds.</summary>
    public Interval Around(double timeS)
    {
        var (fromS, untilS) = _horizonS is { } endS ? (0, endS) : (double.NegativeInfinity, double.PositiveInfinity);
        foreach (var outage in _outages)
        {
            (fromS, untilS) = outage.StartS > timeS
                ? (fromS, Math.Min(untilS, outage.StartS))
                : (Math.Max(fromS, outage.EndS), untilS);
        }

        return new(fromS, untilS);
    }
}
