using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Orbits.Windows;

/// <summary>Finds the runs of time steps in which an agile satellite can stare at each target.</summary>
internal sealed class AgilePassFinder : IPassFinder
{
    /// <summary>A target cannot leave the cone and come back within this time.</summary>
    private const double StrideS = 4;

    /// <summary>No faster than this does the Sun rise or sink.</summary>
    private const double SunDegPerS = 0.0042;

    private readonly Satellite _satellite;
    private readonly Ephemeris _ephemeris;
    private readonly Trajectory _trajectory;
    private readonly ImmutableArray<Target> _targets;
    private readonly TargetGrid _grid;
    private readonly DateTimeOffset _start;
    private readonly PlanTerms _terms;
    private readonly ViewCone _cone;
    private readonly double _leastSunDeg;
    private readonly double _stepS;
    private readonly int _lastStep;
    private readonly List<(int First, int Last)> _litStarts = [];

    public AgilePassFinder(
        Satellite satellite, Ephemeris ephemeris, ImmutableArray<Target> targets, TargetGrid grid, Horizon horizon)
    {
        (_satellite, _ephemeris, _targets, _grid, _start) = (satellite, ephemeris, targets, grid, horizon.Start);
        (_trajectory, _terms, _cone) = (new(ephemeris, horizon.Start, horizon.LengthS), horizon.Terms, new(satellite));
        (_leastSunDeg, _stepS) = (satellite.MinSunElevationDeg ?? horizon.MinSunElevationDeg, _terms.AgileStepS);
        _lastStep = PlanTerms.StepsWithin(_trajectory.EndS, _stepS);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Arc arc, List<Pass> passes)
    {
        var middle = arc.At(0.5).Position;
        bool isFirst = arc == _ephemeris.Arcs[0], isLast = arc == _ephemeris.Arcs[^1];
        foreach (var run in _grid.Near(middle, Reach.Of(arc, middle, _satellite.MaxOffNadirDeg)))
        {
            foreach (ref readonly var entry in run.Span)
            {
                // A target can be in view at an end of the horizon, and abeam only beyond it.
                var point = entry.Site.Position;
                double? share = arc.Passes(point) ? arc.Abeam(point).Share
                    : isFirst && arc.First.Closing(point) <= 0 ? 0
                    : isLast && arc.Last.Closing(point) > 0 ? 1
                    : null;
                if (share is { } nearest && _targets[entry.Target].Accepts(_satellite))
                {
                    FindAround(arc.StartS + (nearest * Arc.LengthS), entry, passes);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindAround(double nearestS, in TargetGrid.Entry entry, List<Pass> passes)
    {
        int centre = Math.Clamp((int)Math.Round(nearestS / _stepS), 0, _lastStep);
        centre = TowardsNadir(TowardsNadir(centre, 1, entry.Site), -1, entry.Site);
        if (Margin(centre, entry.Site) < 0)
        {
            return;
        }

        var target = _targets[entry.Target];
        int steps = _terms.StareSteps(_satellite, target);
        int first = LastInView(centre, -1, entry.Site), end = LastInView(centre, 1, entry.Site);
        if (target.Earliest is { } earliest)
        {
            first = Math.Max(first, PlanTerms.StepsCovering(Math.Max(0, (earliest - _start).TotalSeconds), _stepS));
        }

        if (target.Deadline is { } deadline)
        {
            end = Math.Min(end, PlanTerms.StepsWithin(Math.Max(0, (deadline - _start).TotalSeconds), _stepS));
        }

        _litStarts.Clear();
        AddLitStarts(first, end - steps, entry.Site.Up);
        foreach (var (firstStart, lastStart) in _litStarts)
        {
            double startS = PlanTerms.TimeOf(firstStart, _stepS);
            int length = lastStart + steps - firstStart;
            double rollDeg = _trajectory.At(startS + (length * _stepS / 2)).RollDegTo(entry.Site.Position);
            passes.Add(new Pass(entry.Target, _trajectory.OrbitAt(startS), startS, Pass.Rounded(rollDeg), length));
        }
    }

    /// <summary>The closest approach is not quite where the angle off nadir is least.</summary>
    private int TowardsNadir(int step, int direction, in Site site)
    {
        for (double margin = Margin(step, site); margin < 0 && IsInHorizon(step + direction); step += direction)
        {
            double next = Margin(step + direction, site);
            if (next <= margin)
            {
                break;
            }

            margin = next;
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LastInView(int step, int direction, in Site site)
    {
        for (int stride = Math.Max(1, (int)(StrideS / _stepS)); stride > 0; stride /= 2)
        {
            while (step + (direction * stride) is var next && IsInHorizon(next) && Margin(next, site) >= 0)
            {
                step = next;
            }
        }

        return step;
    }

    /// <summary>Halves a run of starts until each part is all lit or all dark.</summary>
    private void AddLitStarts(int first, int last, Vector up)
    {
        if (first > last)
        {
            return;
        }

        int middle = first + ((last - first) / 2);
        double sunDeg = 90 - double.RadiansToDegrees(_trajectory.SunAt(middle * _stepS).AngleTo(up));
        double doubtDeg = SunDegPerS * _stepS * (last - middle);
        if (Math.Max(-90, sunDeg - doubtDeg) >= _leastSunDeg)
        {
            bool continues = _litStarts.Count > 0 && _litStarts[^1].Last == first - 1;
            if (continues)
            {
                _litStarts[^1] = (_litStarts[^1].First, last);
            }
            else
            {
                _litStarts.Add((first, last));
            }
        }
        else if (sunDeg + doubtDeg >= _leastSunDeg)
        {
            AddLitStarts(first, middle, up);
            AddLitStarts(middle + 1, last, up);
        }
    }

    private bool IsInHorizon(int step) => step >= 0 && step <= _lastStep;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Margin(int step, in Site site) => _cone.Margin(_trajectory.At(step * _stepS).Position, site);
}
