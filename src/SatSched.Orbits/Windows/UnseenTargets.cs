using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Propagation;

namespace SatSched.Orbits.Windows;

/// <summary>Finds why targets have no window, by flying over them again in any light and at any time.</summary>
internal static class UnseenTargets
{
    /// <summary>The targets, with <see cref="Target.NoWindow"/> set on those that no flight passes.</summary>
    public static ImmutableArray<Target> Explained(Scenario scenario, Flight[] flights, ParallelOptions parallel)
    {
        var targets = scenario.Targets.ToArray();
        bool[] hasWindow = new bool[targets.Length];
        foreach (var flight in flights)
        {
            Array.ForEach(flight.Passes, pass => hasWindow[pass.Target] = true);
        }

        int[] unseen = [.. Enumerable.Range(0, targets.Length).Where(index => !hasWindow[index])];
        if (unseen.Length == 0)
        {
            return scenario.Targets;
        }

        Satellite[] fleet = [.. flights.Select(flight => flight.Satellite)];
        var (inView, inTime) = Survey(fleet, [.. unseen.Select(index => targets[index])], scenario.Horizon, parallel);
        var kinds = fleet.DistinctBy(satellite => (satellite.Sensor, AreaPassFinder.CanImage(satellite))).ToList();
        foreach (var (at, index) in unseen.Index())
        {
            targets[index] = targets[index] with
            {
                NoWindow = inTime[at] ? Reason.OnlyInDarkness
                    : inView[at] ? Reason.OutsideItsTimes
                    : HasSensor(targets[index]) ? Reason.NeverInView
                    : Reason.NoSensor,
            };
        }

        return [.. targets];

        bool HasSensor(Target target) => target.IsArea
            ? kinds.Exists(satellite => AreaPassFinder.CanImage(satellite) && target.Accepts(satellite))
            : target.Sensor is null || kinds.Exists(target.Accepts);
    }

    /// <summary>Threads only ever set a flag, so their order changes nothing.</summary>
    private static (bool[] InView, bool[] InTime) Survey(
        Satellite[] fleet, ImmutableArray<Target> targets, Horizon horizon, ParallelOptions parallel)
    {
        ImmutableArray<Target> atAnyTime = [.. targets.Select(each => each with { Earliest = null, Deadline = null })];
        var (grid, areas) = (new TargetGrid(atAnyTime), AreaPassFinder.GridOf(targets));
        bool[] inView = new bool[targets.Length], inTime = new bool[targets.Length];
        Parallel.ForEach(fleet, parallel, satellite =>
        {
            var path = new OrbitPath(satellite.Orbit!, horizon.Start, horizon.LengthS);
            var inAnyLight = satellite with { MinSunElevationDeg = Horizon.AnyLight };
            var finder = IPassFinder.For(inAnyLight, path, atAnyTime, grid, horizon);
            var passes = new List<Pass>();
            foreach (var arc in path.KnownArcs)
            {
                parallel.CancellationToken.ThrowIfCancellationRequested();
                passes.Clear();
                finder.Find(arc, passes);
                foreach (var pass in passes)
                {
                    var target = targets[pass.Target];
                    inView[pass.Target] = true;
                    if (IsInTime(target, pass.ToWindow(0, target, horizon.Terms.AgileStepS), satellite, horizon))
                    {
                        inTime[pass.Target] = true;
                    }
                }
            }

            if (!areas.IsEmpty)
            {
                PassesOver(atAnyTime).ForEach(pass => inView[pass.Target] = true);
                PassesOver(targets).ForEach(pass => inTime[pass.Target] = true);
            }

            List<Pass> PassesOver(ImmutableArray<Target> wanted) =>
                new AreaPassFinder(inAnyLight, path, wanted, areas, horizon).FindAll(parallel.CancellationToken);
        });
        return (inView, inTime);
    }

    /// <summary>A strip needs its whole window, and a stare any part that is long enough.</summary>
    private static bool IsInTime(Target target, Window window, Satellite satellite, Horizon horizon)
    {
        var (startS, endS) = (window.StartS, window.EndS);
        if (satellite.IsAgile)
        {
            double stepS = horizon.Terms.AgileStepS, earliestS = (target.Earliest - horizon.Start)?.TotalSeconds ?? 0;
            startS = stepS * PlanTerms.StepsCovering(Math.Max(startS, earliestS), stepS);
            endS = startS + (stepS * horizon.Terms.StareSteps(satellite, target));
        }

        return Verifier.AtMost(endS, window.EndS) && target.IsWanted(horizon.Start, startS, endS);
    }
}
