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
    /// <summary>No faster than this does the Sun rise or sink.</summary>
    private const double SunDegPerS = 0.0042;

    private readonly Satellite _satellite;
    private readonly Trajectory _trajectory;
    private readonly ImmutableArray<Target> _targets;
    private readonly TargetGrid _grid;
    private readonly DateTimeOffset _start;
    private readonly PlanTerms _terms;
    private readonly ViewCone _cone;
    private readonly double _leastSunDeg;
    private readonly double _stepS;

    /// <summary>The fewest steps in which a site moves a kilometre, as the satellite sees it.</summary>
    private readonly double _stepsPerKm;

    private readonly List<(int First, int Last)> _litStarts = [];

    // The ends of the time around the current arc in which the orbit is known.
    private int _firstStep;
    private int _lastStep;

    public AgilePassFinder(
        Satellite satellite, OrbitPath path, ImmutableArray<Target> targets, TargetGrid grid, Horizon horizon)
    {
        (_satellite, _targets, _grid, _start) = (satellite, targets, grid, horizon.Start);
        (_trajectory, _terms, _cone) = (new(path, horizon.Start, horizon.LengthS), horizon.Terms, new(satellite));
        (_leastSunDeg, _stepS) = (satellite.MinSunElevationDeg ?? horizon.MinSunElevationDeg, _terms.AgileStepS);
        _stepsPerKm = 1 / (_stepS * path.Arcs.Max(arc => Math.Max(KmPerS(arc.First), KmPerS(arc.Last))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Arc arc, List<Pass> passes)
    {
        double fromS = Math.Max(0, arc.Known.StartS), untilS = Math.Min(_trajectory.EndS, arc.Known.EndS);
        if (arc.EndS <= fromS || arc.StartS >= untilS)
        {
            return;
        }

        (_firstStep, _lastStep) = (PlanTerms.StepsCovering(fromS, _stepS), PlanTerms.StepsWithin(untilS, _stepS));
        int first = PlanTerms.StepsCovering(Math.Max(fromS, arc.StartS), _stepS);
        int last = arc.EndS >= untilS ? _lastStep : PlanTerms.StepsCovering(arc.EndS, _stepS) - 1;
        var middle = arc.At(0.5).Position;
        double halfArcKm = Arc.LongestS / (2 * _stepS * _stepsPerKm);
        foreach (var run in _grid.Near(middle, Reach.Of(arc.First, middle, arc.Last, _satellite.MaxOffNadirDeg)))
        {
            foreach (ref readonly var entry in run.Span)
            {
                if (_cone.Margin(middle, entry.Site) > -halfArcKm && _targets[entry.Target].Accepts(_satellite))
                {
                    FindEntering(first, last, entry, passes);
                }
            }
        }
    }

    /// <summary>
    /// The ground turns under the cone, and the cone's tip climbs or sinks. A twentieth more covers the rest of an arc.
    /// </summary>
    private static double KmPerS(Motion motion) => 1.05 * motion.Velocity.Length
        * Math.Max(1, (Earth.EquatorialRadiusKm / motion.Position.Length) + motion.Slope());

    /// <summary>The runs in view that begin at one of these steps. On an eccentric orbit none need be abeam.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindEntering(int first, int last, in TargetGrid.Entry entry, List<Pass> passes)
    {
        int step = first > _firstStep ? NextStep(inView: false, first - 1, last, entry.Site) : first;
        while ((step = NextStep(inView: true, step, last, entry.Site)) <= last)
        {
            int beyond = NextStep(inView: false, step, _lastStep, entry.Site);
            AddPasses(step, beyond - 1, entry, passes);
            step = beyond;
        }
    }

    /// <summary>The first step from one on at which the site is in view, or is not; or one past the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextStep(bool inView, int step, int last, in Site site)
    {
        while (step <= last && _cone.Margin(_trajectory.At(step * _stepS).Position, site) is var km
            && km >= 0 != inView)
        {
            step += 1 + (int)(Math.Abs(km) * _stepsPerKm);
        }

        return Math.Min(step, last + 1);
    }

    private void AddPasses(int first, int end, in TargetGrid.Entry entry, List<Pass> passes)
    {
        var target = _targets[entry.Target];
        int steps = _terms.StareSteps(_satellite, target);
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
}
