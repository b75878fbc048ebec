using System.Runtime.CompilerServices;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Core.Worth;
using static SatSched.Core.Omissions.Obstacle;

namespace SatSched.Core.Omissions;

/// <summary>Whether an agile satellite can stare at a window's target from some step of it.</summary>
internal sealed class StareFit : IWindowFit
{
    /// <summary>Above the rate at which any orbit turns nadir.</summary>
    private const double NadirDegPerS = 0.1;

    private readonly Instance _instance;
    private readonly Timeline _timeline;
    private readonly RemainingLimits _limits;
    private readonly BatteryMargin? _battery;
    private readonly Downtime _downtime;
    private readonly Satellite _satellite;
    private readonly Trajectory _trajectory;
    private readonly Slew _slew;
    private readonly ViewCone _cone;
    private readonly double _stepS;

    /// <summary>No faster than this does the line of sight to a place move, even against nadir.</summary>
    private readonly double _driftDegPerS;

    /// <summary>Each observation's line of sight at its start and at its end.</summary>
    private readonly (Vector First, Vector Last)[] _sights;

    public StareFit(Instance instance, Timeline timeline, RemainingLimits limits)
    {
        (_instance, _timeline, _limits, _battery) = (instance, timeline, limits, BatteryMargin.Of(timeline));
        (_satellite, _trajectory, _stepS) = (timeline.Satellite, timeline.Trajectory!, instance.Terms.AgileStepS);
        (_slew, _cone, _downtime) = (Slew.Of(_satellite), new(_satellite), new(instance, timeline));
        _driftDegPerS = Enumerable.Range(0, (int)(_trajectory.EndS / Arc.LongestS) + 1)
            .Select(arc => _trajectory.At(arc * Arc.LongestS))
            .Select(motion => motion.Velocity.Length / (motion.Position.Length - Earth.EquatorialRadiusKm))
            .Max(radiansPerS => (1.2 * double.RadiansToDegrees(radiansPerS)) + NadirDegPerS);
        _sights = [.. timeline.Observations.Select(each => (
            _trajectory.SightOf(Site.At(each.Aim!.FromLatDeg, each.Aim.FromLonDeg).Position, each.StartS),
            _trajectory.SightOf(Site.At(each.Aim.ToLatDeg, each.Aim.ToLonDeg).Position, each.EndS)))];
    }

    public Obstacle ObstacleTo(in Window window)
    {
        var (index, target) = (window.Target, _instance.Targets[window.Target]);
        if (IfOver(Reason.OnTime, _satellite.MaxOnS, 0, target.NeededS) is { } tooLong)
        {
            return tooLong;
        }

        int steps = _instance.Terms.StareSteps(_satellite, target);
        int start = PlanTerms.StepsCovering(window.StartS, _stepS);
        int last = PlanTerms.StepsWithin(window.EndS, _stepS) - steps;
        if (start > last || steps * _stepS > _satellite.MaxOnS + Slack)
        {
            return new(Reason.TimeStep);
        }

        var site = Site.At(target.LatDeg!.Value, target.LonDeg!.Value);
        var clouds = _instance.CloudsOver(_satellite, window.Target);
        bool mindsAngle = _instance.WorthTermsOf(window.Target).DependsOnAngle;

        // The starts that angle, cloud and downtime leave come in runs, each of which is tried among the observations.
        Obstacle? obstacle = null;
        for (int first = start; start <= last + 1 && obstacle?.IsNone != true; start++)
        {
            var barred = start <= last ? Barred(start * _stepS, (start + steps) * _stepS) : null;
            if (barred is not null || start > last)
            {
                obstacle = first < start ? ObstacleWithin(first, start - 1, steps, site).Or(obstacle) : obstacle;
                (obstacle, first) = (barred?.Or(obstacle) ?? obstacle, start + 1);
            }
        }

        return obstacle!.Value;

        Obstacle? Barred(double startS, double endS) =>
            IfDone(_instance, index, startS)
            ?? _downtime.ObstacleToStarting(startS)
            ?? IfSpoilt(target, Conditions.Of(startS, mindsAngle ? WidestDeg(site, startS, endS) : 0, clouds))
            ?? _downtime.ObstacleTo(startS, endS);
    }

    /// <summary>Whether the observation at a place can list a target in its swath, staying on if need be.</summary>
    /// <param name="listed">Those that it lists already.</param>
    public bool CanList(int at, int index, in Site site, IEnumerable<Target> listed)
    {
        var (host, target) = (_timeline.At(at)!, _instance.Targets[index]);
        double onS = _stepS * _instance.Terms.StareSteps(_satellite, target);
        double endS = Math.Max(host.EndS, host.StartS + onS);
        if (host.Frozen || !target.Accepts(_satellite) || !target.IsWanted(_instance.Epoch, host.StartS, endS)
            || !IsLit(site, host.StartS) || IfDone(_instance, index, host.StartS) is not null)
        {
            return false;
        }

        double angleDeg = _instance.WorthVaries ? Attitude.WidestDeg(_trajectory, host.Aim!, host.StartS, endS) : 0;
        if (IfSpoilt(target, Conditions.Of(host.StartS, angleDeg, _instance.CloudsOver(_satellite, index))) is not null)
        {
            return false;
        }

        if (endS <= host.EndS + Slack)
        {
            return true;
        }

        var aim = Site.At(host.Aim!.ToLatDeg, host.Aim.ToLonDeg);
        double nextDeg = DegreesTo(at + 1, aim, endS);
        return host.Aim == Aim.Stare(host.Aim.ToLatDeg, host.Aim.ToLonDeg)
            && onS <= _satellite.MaxOnS + Slack && endS <= _trajectory.EndS + Slack && IsInView(aim, endS)
            && Fits(nextDeg, _timeline.At(at + 1)?.StartS - endS)
            && listed.All(other =>
                other.IsWanted(_instance.Epoch, host.StartS, endS) && !(angleDeg > other.MaxOffNadirDeg + SlackDeg))
            && _downtime.ObstacleTo(host.StartS, endS) is null
            && _limits.ObstacleToStretching(host, host.StartS, endS) is null
            && _battery?.ObstacleToStretching(at, host.StartS, endS, _slew.SecondsFor(nextDeg)) is null;
    }

    private Obstacle ObstacleWithin(int start, int last, int steps, in Site site)
    {
        Obstacle? obstacle = null;
        for (int next = _timeline.FirstAfter(start * _stepS); start <= last && obstacle?.IsNone != true; next++)
        {
            double untilS = _timeline.At(next)?.StartS ?? double.PositiveInfinity;
            int beyond = Math.Min(last + 1, PlanTerms.StepsCovering(untilS, _stepS));
            obstacle = start < beyond ? ObstacleBefore(next, start, beyond - 1, steps, site).Or(obstacle) : obstacle;
            start = Math.Max(start, beyond);
        }

        return obstacle!.Value;
    }

    /// <summary>For a run of starts between the start of one observation and that of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Obstacle ObstacleBefore(int next, int first, int last, int steps, in Site site)
    {
        double freeS = _timeline.At(next - 1)?.EndS ?? _timeline.FirstTurnS ?? 0, onS = steps * _stepS;
        double? busyS = _timeline.At(next)?.StartS;
        int from = Math.Max(first, PlanTerms.StepsCovering(freeS + _slew.SettleS, _stepS));
        int to = Math.Min(last, PlanTerms.StepsWithin(busyS - _slew.SettleS ?? double.MaxValue, _stepS) - steps);
        bool isTooEarly = from > first, isTooLate = Math.Max(to, from - 1) < last;
        Obstacle? obstacle = null;
        for (int start = from; start <= to; start++)
        {
            double startS = start * _stepS, endS = startS + onS;
            var before = next > 0 ? _sights[next - 1].Last
                : _timeline.Handover?.Sight ?? _trajectory.SightOf(default, startS);
            double turnDeg = double.RadiansToDegrees(before.AngleTo(_trajectory.SightOf(site.Position, startS)));
            if (!Fits(turnDeg, startS - freeS))
            {
                isTooEarly = true;
                continue;
            }

            double nextDeg = DegreesTo(next, site, endS);
            if (!Fits(nextDeg, busyS - endS))
            {
                isTooLate = true;
                continue;
            }

            int orbit = _trajectory.OrbitAt(startS);
            var limit = _limits.ObstacleToInserting(orbit, startS, endS);
            var found = limit
                ?? _battery?.ObstacleToInserting(
                    next, startS, endS, _slew.SecondsFor(turnDeg), _slew.SecondsFor(nextDeg))
                ?? (IsSeen(site, startS, endS) ? None : new(Reason.OffNadir));
            obstacle = found.Or(obstacle);
            if (found.IsNone || (limit is not null && _trajectory.OrbitAt(to * _stepS) == orbit
                && !_timeline.HasContact(startS, (to * _stepS) + onS)))
            {
                break;
            }

            if (found is { Reason: Reason.Battery, Excess: var shortWh })
            {
                start += StepsStillShort(shortWh, to - start);
            }
        }

        return obstacle ?? Observations(isTooEarly ? next - 1 : next, isTooLate ? next : next - 1);
    }

    /// <summary>
    /// How many further starts must leave the battery short too. Moving a stare gains no more than the idle power at
    /// its two ends meanwhile, and what its two turns save as its line of sight drifts.
    /// </summary>
    private int StepsStillShort(double shortWh, int most)
    {
        int steps = 0;
        while (steps < most && (steps + 1 + (steps / 2)) is var more && GainWh(more * _stepS) < shortWh - Slack)
        {
            steps = more;
        }

        return steps;

        double GainWh(double seconds) => 2 / BatteryCurve.HourS
            * ((seconds * Math.Max(_satellite.ChargeW, _satellite.IdleW + _satellite.DownlinkW))
                + (_satellite.SlewW * (_slew.SecondsFor(seconds * _driftDegPerS) - _slew.SettleS)));
    }

    /// <summary>The turn from a site to the observation at a place, or 0 if there is none.</summary>
    private double DegreesTo(int at, in Site site, double timeS) => at < _sights.Length
        ? double.RadiansToDegrees(_trajectory.SightOf(site.Position, timeS).AngleTo(_sights[at].First))
        : 0;

    /// <param name="gapS">Null where nothing follows.</param>
    private bool Fits(double turnDeg, double? gapS) =>
        gapS is not { } seconds || _slew.SecondsFor(Math.Max(0, turnDeg - SlackDeg)) <= seconds + Slack;

    /// <summary>A stare's angle is widest at one of its ends.</summary>
    private double WidestDeg(in Site site, double startS, double endS) =>
        Math.Max(_trajectory.At(startS).OffNadirDegTo(site), _trajectory.At(endS).OffNadirDegTo(site));

    private bool IsSeen(in Site site, double startS, double endS) =>
        IsInView(site, startS) && IsInView(site, endS) && IsLit(site, startS);

    private bool IsInView(in Site site, double timeS) => _cone.Margin(_trajectory.At(timeS).Position, site) >= 0;

    private bool IsLit(in Site site, double timeS) => _satellite.MinSunElevationDeg is not { } leastDeg
        || 90 - double.RadiansToDegrees(_trajectory.SunAt(timeS).AngleTo(site.Up)) >= leastDeg - SlackDeg;
}
