using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Solver.Agile;

/// <summary>Finds when one satellite can fly each lane, and what the lane then captures.</summary>
internal sealed class LaneWindows(Instance instance, int index)
{
    /// <summary>
    /// Above the speed at which the ground passes any near-Earth satellite, with room for the cone's turning.
    /// </summary>
    private const double FastestKmPerS = 20;

    /// <summary>A scan's ends and middle keep this far inside the cone, so that all between them is in view.</summary>
    private const double ConeMarginKm = 1.5;

    /// <summary>No faster than this does the Sun rise or sink.</summary>
    private const double SunRadPerS = 7.4e-5;

    private readonly Satellite _satellite = instance.Satellites[index];
    private readonly Trajectory _trajectory = instance.TrajectoryOf(index)!;
    private readonly ViewCone _cone = new(instance.Satellites[index]);
    private readonly double _stepS = instance.Terms.AgileStepS;

    /// <summary>Appends the windows with their aims, and their targets to the satellite's list of them.</summary>
    public void AppendAll(Lanes lanes, List<(StareWindow, Aim)> found, List<int> targets)
    {
        if (lanes.Blocks.Length == 0)
        {
            return;
        }

        Cap[] views =
            [.. AbeamView.Over(_trajectory, 0, _trajectory.EndS, _satellite.MaxOffNadirDeg).Select(view => view.Cap)];
        double stepsPerView = _trajectory.EndS / views.Length / _stepS;
        int lastStep = PlanTerms.StepsWithin(_trajectory.EndS, _stepS);
        foreach (var block in lanes.Blocks)
        {
            for (int from = 0, until; from < views.Length; from = until + 1)
            {
                until = from;
                while (until < views.Length && views[until].Centre.Dot(block.Cap.Centre) > 0
                    && views[until].Meets(block.Cap))
                {
                    until++;
                }

                int first = (int)(from * stepsPerView), last = Math.Min(lastStep, (int)(until * stepsPerView));
                foreach (var lane in until > from ? block.Lanes : [])
                {
                    Append(lane, first, last, found, targets);
                }
            }
        }
    }

    /// <summary>For one pass, which lies between two steps.</summary>
    private void Append(Lane lane, int from, int through, List<(StareWindow, Aim)> found, List<int> targets)
    {
        var (aim, path) = (lane.Aim, GroundPath.Of(lane.Aim));
        double scanS = path.LengthKm > 0 ? path.LengthKm / _satellite.ScanKmPerS : 0;
        int steps = Math.Max(1, PlanTerms.StepsCovering(Math.Max(scanS, _satellite.MinOnS), _stepS));
        if (!Verifier.AtMost(steps * _stepS, _satellite.MaxOnS)
            || AreaTerms.Of(instance.Epoch, _satellite, instance.Targets[lane.Cells[0].Area.Target]) is not { } terms)
        {
            return;
        }

        from = Math.Max(from, PlanTerms.StepsCovering(Math.Max(0, terms.EarliestS), _stepS));
        through = Math.Min(through, PlanTerms.StepsWithin(Math.Clamp(terms.DeadlineS, 0, _trajectory.EndS), _stepS));
        Site one = Site.Under(path.From), other = Site.Under(path.To);
        var (oneInView, otherInView) = (InView(one, from, through), InView(other, from, through));
        AppendOneWay(aim, one, oneInView, other, otherInView);
        if (path.LengthKm > 0)
        {
            var back = new Aim(aim.ToLatDeg, aim.ToLonDeg, aim.FromLatDeg, aim.FromLonDeg);
            AppendOneWay(back, other, otherInView, one, oneInView);
        }

        void AppendOneWay(Aim way, Site start, (int First, int Last) atStart, Site end, (int First, int Last) atEnd)
        {
            int first = Math.Max(atStart.First, atEnd.First - steps), last = Math.Min(atStart.Last, atEnd.Last - steps);
            var middle = Site.Under(path.At(0.5));
            while (first <= last && !(IsInView(middle, first + (steps / 2.0)) && IsLit(lane, terms, first, first)))
            {
                first++;
            }

            while (first <= last && !(IsInView(middle, last + (steps / 2.0)) && IsLit(lane, terms, last, last)))
            {
                last--;
            }

            if (first <= last)
            {
                int firstTarget = targets.Count;
                AppendTargets(lane, first, last, steps, targets);
                int lead = StareWindow.LeadOf(lane), count = targets.Count - firstTarget;
                GroundPoint opening = GroundPoint.Of(start), closing = GroundPoint.Of(end);
                found.Add((new(opening, closing, first, last, steps, lead, firstTarget, count), way));
            }
        }
    }

    /// <summary>Other targets than its own area count only if every start serves them.</summary>
    private void AppendTargets(Lane lane, int first, int last, int steps, List<int> targets)
    {
        foreach (var (place, (area, cells)) in lane.Cells.Index())
        {
            targets.AddRange(place == 0 || Serves(instance.Targets[area.Target]) ? cells : []);
        }

        targets.AddRange(lane.Points.Where(point =>
            Verifier.AtMost(instance.Targets[point].NeededS, steps * _stepS) && Serves(instance.Targets[point])));

        bool Serves(Target target) => AreaTerms.Of(instance.Epoch, _satellite, target) is { } terms
            && terms.Holds(first * _stepS, (last + steps) * _stepS) && IsLit(lane, terms, first, last);
    }

    /// <summary>Whether all of the lane has light at all these starts.</summary>
    private bool IsLit(Lane lane, in AreaTerms terms, int first, int last) => double.IsInfinity(terms.LeastSunSine)
        || lane.Cap.Centre.Dot(_trajectory.SunAt((first + last) * _stepS / 2)) - lane.Cap.Radians
            - (SunRadPerS * _stepS * (last - first) / 2) >= terms.LeastSunSine;

    private bool IsInView(in Site site, double step) => Margin(site, step) >= 0;

    /// <summary>The first unbroken run of steps at which the site is in view; an empty one if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int First, int Last) InView(in Site site, int from, int through)
    {
        double marginKm;
        while (from <= through && (marginKm = Margin(site, from)) < 0)
        {
            from += StepsFor(-marginKm);
        }

        int until = from;
        while (until <= through && (marginKm = Margin(site, until)) >= 0)
        {
            until += StepsFor(marginKm);
        }

        return from <= through ? (from, Math.Min(until - 1, through)) : (through + 1, int.MinValue / 2);
    }

    /// <summary>Before so many steps a margin cannot be used up.</summary>
    private int StepsFor(double marginKm) => 1 + (int)(marginKm / FastestKmPerS / _stepS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Margin(in Site site, double step) =>
        _cone.Margin(_trajectory.At(step * _stepS).Position, site) - ConeMarginKm;
}
