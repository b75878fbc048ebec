using SatSched.Core.Flying;
using SatSched.Core.Worth;
using static SatSched.Core.Omissions.Obstacle;

namespace SatSched.Core.Omissions;

/// <summary>Whether a rolling satellite's window fits as a new strip, or in a neighbour that stays on for it.</summary>
internal sealed class StripFit(Instance instance, Timeline timeline, RemainingLimits limits) : IWindowFit
{
    private readonly Satellite _satellite = timeline.Satellite;
    private readonly Slew _slew = Slew.Of(timeline.Satellite);
    private readonly RollBand[] _bands = RollBand.Of(timeline.Satellite);
    private readonly BatteryMargin? _battery = BatteryMargin.Of(timeline);
    private readonly Downtime _downtime = new(instance, timeline);
    private readonly double? _stepS = instance.Terms.TimeStepS;
    private readonly double _firstRollDeg = timeline.Handover?.RollDeg ?? 0;
    private readonly double _firstS = instance.Terms.HorizonS is null ? double.NegativeInfinity : 0;
    private readonly double _lastS = timeline.Trajectory?.EndS ?? instance.Terms.HorizonS ?? double.PositiveInfinity;
    private readonly Dictionary<int, Observation[]> _orbits =
        timeline.Observations.GroupBy(each => each.Orbit).ToDictionary(orbit => orbit.Key, orbit => orbit.ToArray());

    public Obstacle ObstacleTo(in Window window)
    {
        var conditions = Conditions.Of(window, instance.CloudsOver(_satellite, window.Target));
        var obstacle = ObstacleToFlying(window);
        return IfDone(instance, window.Target, conditions.InstantS)
            ?? (obstacle.Reason is Reason.RollRange or Reason.Frozen
                ? obstacle
                : IfSpoilt(instance.Targets[window.Target], conditions) ?? obstacle);
    }

    /// <summary>Whatever the target, and the cloud over it.</summary>
    public Obstacle ObstacleToFlying(in Window window)
    {
        var capturing = RollSpan.Around(window.RollDeg, _satellite.FovDeg / 2)
            .Within(new(window.MinRollDeg, window.MaxRollDeg));
        Obstacle? obstacle = null;
        foreach (var (lowDeg, highDeg) in _bands)
        {
            if (capturing.Within(new(lowDeg, highDeg)) is { IsEmpty: false } rolls)
            {
                obstacle = ObstacleTo(window, rolls).Or(obstacle);
            }
        }

        return obstacle ?? new(Reason.RollRange);
    }

    private Obstacle ObstacleTo(Window window, RollSpan rolls)
    {
        double onS = Math.Max(window.EndS - window.StartS, _satellite.MinOnS);
        if (IfOver(Reason.OnTime, Math.Min(_satellite.MaxOnS, _lastS - _firstS), 0, onS) is { } tooLong)
        {
            return tooLong;
        }

        if (_stepS is { } step)
        {
            int first = PlanTerms.StepsWithin(window.StartS, step), last = PlanTerms.StepsCovering(window.EndS, step);
            int steps = Math.Max(Math.Max(1, last - first), PlanTerms.StepsCovering(_satellite.MinOnS, step));
            (window, onS) = (window with { StartS = first * step, EndS = last * step }, steps * step);
            if (Math.Max(onS, window.EndS) > _lastS + Slack || onS > _satellite.MaxOnS + Slack)
            {
                return new(Reason.TimeStep);
            }
        }

        int next = timeline.FirstAfter(window.StartS);
        if (CanStretch(next - 1, window, rolls) || CanStretch(next, window, rolls))
        {
            return None;
        }

        if (onS <= window.EndS - window.StartS + (_stepS / 2 ?? 0))
        {
            return ObstacleToInserting(next, window, rolls);
        }

        Obstacle? obstacle = null;
        foreach (double startS in PaddedStarts(next, window, rolls, onS).TakeWhile(_ => obstacle?.IsNone != true))
        {
            var padded = window with { StartS = startS, EndS = startS + onS };
            obstacle = ObstacleToInserting(next, padded, rolls).Or(obstacle);
        }

        return obstacle ?? new(Reason.TimeStep);
    }

    /// <summary>
    /// The starts worth trying for a strip that minOnS makes longer than its window: each on the time step, or without
    /// one the earliest and the latest at each roll where the two turns can take least time, and beside any downtime.
    /// </summary>
    private IEnumerable<double> PaddedStarts(int next, Window window, RollSpan rolls, double onS)
    {
        double earliestS = Math.Max(_firstS, window.EndS - onS), latestS = Math.Min(window.StartS, _lastS - onS);
        if (_stepS is { } step)
        {
            int first = PlanTerms.StepsCovering(earliestS, step), last = PlanTerms.StepsWithin(latestS, step);
            return Enumerable.Range(first, Math.Max(0, last - first + 1)).Select(start => start * step);
        }

        var (before, after) = (timeline.At(next - 1), timeline.At(next));
        rolls = rolls.Within(ReachedFrom(next - 1, latestS)).Within(Reaching(next, earliestS + onS));
        return CheapestRolls(next, rolls)
            .SelectMany(rollDeg => new[]
            {
                (before?.EndS ?? timeline.FirstTurnS) + TurnS(before, rollDeg) ?? earliestS,
                after?.StartS - TurnS(after, rollDeg) - onS ?? latestS,
            })
            .Concat(_downtime.StartsBeside(earliestS, latestS, onS))
            .Select(startS => Math.Max(earliestS, Math.Min(startS, latestS)))
            .Distinct();
    }

    private Obstacle ObstacleToInserting(int next, in Window strip, RollSpan rolls)
    {
        if (_downtime.ObstacleTo(strip.StartS, strip.EndS) is { } down)
        {
            return down;
        }

        var afterEarlier = rolls.Within(ReachedFrom(next - 1, strip.StartS));
        var beforeLater = rolls.Within(Reaching(next, strip.EndS));
        rolls = afterEarlier.Within(beforeLater);
        if (rolls.IsEmpty)
        {
            bool onlyTogether = !afterEarlier.IsEmpty && !beforeLater.IsEmpty;
            return Observations(
                afterEarlier.IsEmpty || onlyTogether ? next - 1 : next,
                beforeLater.IsEmpty || onlyTogether ? next : next - 1);
        }

        // An orbit's energy counts the slews between its own strips, from roll 0.
        var orbit = _orbits.GetValueOrDefault(strip.Orbit, []);
        int found = orbit.AsSpan().BinarySearch(new StartOrder(strip.StartS));
        double fromDeg = ~found > 0 ? orbit[~found - 1].RollDeg : EarlierRollDeg(strip.Orbit);
        double? toDeg = ~found < orbit.Length ? orbit[~found].RollDeg : null;
        Obstacle? obstacle = null;
        foreach (double rollDeg in _battery is null
            ? [rolls.Nearest(fromDeg)]
            : (ReadOnlySpan<double>)[rolls.Nearest(fromDeg), .. CheapestRolls(next, rolls)])
        {
            double detourDeg = Math.Abs(rollDeg - fromDeg)
                + (toDeg is { } to ? Math.Abs(to - rollDeg) : 0) - Math.Abs((toDeg ?? fromDeg) - fromDeg);
            double turnS = TurnS(timeline.At(next - 1), rollDeg), nextTurnS = TurnS(timeline.At(next), rollDeg);
            obstacle = (limits.ObstacleToInserting(strip.Orbit, strip.StartS, strip.EndS, detourDeg)
                ?? _battery?.ObstacleToInserting(next, strip.StartS, strip.EndS, turnS, nextTurnS)
                ?? None).Or(obstacle);
        }

        return obstacle!.Value;
    }

    private bool CanStretch(int at, in Window window, RollSpan rolls)
    {
        if (timeline.At(at) is not { } host || host.Orbit != window.Orbit)
        {
            return false;
        }

        double startS = Math.Min(host.StartS, window.StartS), endS = Math.Max(host.EndS, window.EndS);
        return rolls.Within(ReachedFrom(at - 1, startS)).Within(Reaching(at + 1, endS)).Holds(host.RollDeg)
            && endS - startS <= _satellite.MaxOnS + Slack
            && (_downtime.ObstacleTo(startS, endS) ?? limits.ObstacleToStretching(host, startS, endS)) is null
            && _battery?.ObstacleToStretching(at, startS, endS, TurnS(timeline.At(at + 1), host.RollDeg)) is null;
    }

    /// <summary>A turn's time is concave in its angle, so two turns take least at an end or at a neighbour.</summary>
    private double[] CheapestRolls(int next, RollSpan rolls) =>
    [
        rolls.LeastDeg,
        rolls.MostDeg,
        rolls.Nearest(timeline.At(next - 1)?.RollDeg ?? _firstRollDeg),
        rolls.Nearest(timeline.At(next)?.RollDeg ?? 0),
    ];

    private double TurnS(Observation? neighbour, double rollDeg) =>
        _slew.SecondsFor(Math.Abs(rollDeg - (neighbour?.RollDeg ?? _firstRollDeg)));

    /// <summary>That of the earlier plans' last strip in the orbit.</summary>
    private double EarlierRollDeg(int orbit) =>
        timeline.Handover?.Orbits.FirstOrDefault(use => use.Orbit == orbit)?.RollDeg ?? 0;

    /// <summary>The rolls at which the satellite can be ready by a time, after the observation at a place.</summary>
    private RollSpan ReachedFrom(int at, double startS) =>
        timeline.At(at) is { } before ? SlewFrom(before.RollDeg, startS - before.EndS)
        : timeline.FirstTurnS is { } freeS ? SlewFrom(_firstRollDeg, startS - freeS)
        : RollSpan.Any;

    private RollSpan Reaching(int at, double endS) =>
        timeline.At(at) is { } after ? SlewFrom(after.RollDeg, after.StartS - endS) : RollSpan.Any;

    private RollSpan SlewFrom(double rollDeg, double gapS) =>
        RollSpan.Around(rollDeg, _slew.DegreesWithin(gapS + Slack));

    /// <summary>Sorts a time after the observations that start by then, and equal to none.</summary>
    private readonly struct StartOrder(double timeS) : IComparable<Observation>
    {
        public int CompareTo(Observation? other) => other!.StartS <= timeS ? 1 : -1;
    }
}
