using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// Takes the better of two schedules part by part. Their differences fall into groups that share no target, so each
/// group's gain is its own, and a schedule that is worse as a whole may still improve the other in places.
/// </summary>
internal sealed class Recombination(Problem problem)
{
    private const byte Ours = 1;
    private const byte Theirs = 2;
    private const byte Shared = 4;

    private readonly List<PlanDifference> _differences = [];
    private readonly List<int> _targets = [];

    // By target: which observations capture it, and the first difference that does.
    private readonly byte[] _capturedBy = new byte[problem.Priorities.Length];
    private readonly int[] _differenceOf = new int[problem.Priorities.Length];

    // By difference: another of its group, or itself.
    private int[] _parents = [];

    /// <summary>Plans that capture at least as much as ours.</summary>
    public SatellitePlan[] Of(IReadOnlyList<SatellitePlan> ours, IReadOnlyList<SatellitePlan> theirs)
    {
        _differences.Clear();
        Array.Clear(_capturedBy);
        for (int satellite = 0; satellite < ours.Count; satellite++)
        {
            int first = _differences.Count;
            PlanDifference.AppendAll(problem, satellite, ours[satellite], theirs[satellite], _differences);
            MarkShared(satellite, ours[satellite], first);
        }

        GroupByTargets(ours, theirs);
        while (true)
        {
            double[] gains = Gains();
            var plans = new SatellitePlan[ours.Count];
            bool allFit = true;
            for (int satellite = 0, first = 0, until = 0; satellite < plans.Length; satellite++, first = until)
            {
                while (until < _differences.Count && _differences[until].Satellite == satellite)
                {
                    until++;
                }

                var plan = plans[satellite] = Splice(satellite, ours[satellite], theirs[satellite], first..until, gains);
                if (plan != ours[satellite] && plan != theirs[satellite] && !problem.Planners[satellite].Fits(plan))
                {
                    // A resource ties this satellite's differences together.
                    allFit = false;
                    for (int difference = first + 1; difference < until; difference++)
                    {
                        _parents[GroupOf(difference)] = GroupOf(first);
                    }
                }
            }

            if (allFit)
            {
                return plans;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkShared(int satellite, SatellitePlan ours, int difference)
    {
        for (int from = 0; difference <= _differences.Count; difference++)
        {
            var run = difference < _differences.Count
                ? _differences[difference].Ours
                : problem.Planners[satellite].CountObservations(ours)..0;
            foreach (int target in TargetsOf(satellite, ours, from..run.Start))
            {
                _capturedBy[target] = Shared;
            }

            from = run.End.Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GroupByTargets(IReadOnlyList<SatellitePlan> ours, IReadOnlyList<SatellitePlan> theirs)
    {
        _parents = [.. Enumerable.Range(0, _differences.Count)];
        for (int index = 0; index < _differences.Count; index++)
        {
            var (satellite, ourRun, theirRun) = _differences[index];
            Join(index, TargetsOf(satellite, ours[satellite], ourRun), Ours);
            Join(index, TargetsOf(satellite, theirs[satellite], theirRun), Theirs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int difference, ReadOnlySpan<int> targets, byte side)
    {
        foreach (int target in targets)
        {
            if (_capturedBy[target] != Shared)
            {
                _differenceOf[target] = _capturedBy[target] == 0 ? difference : _differenceOf[target];
                _parents[GroupOf(difference)] = GroupOf(_differenceOf[target]);
                _capturedBy[target] |= side;
            }
        }
    }

    /// <summary>By group, what their observations earn over ours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Gains()
    {
        double[] gains = new double[_differences.Count];
        for (int target = 0; target < _capturedBy.Length; target++)
        {
            if (_capturedBy[target] is Ours or Theirs)
            {
                gains[GroupOf(_differenceOf[target])] += (_capturedBy[target] == Ours ? -1 : 1) * problem.Priorities[target];
            }
        }

        return gains;
    }

    /// <summary>A tie goes to theirs, so that the next comparison finds other groups.</summary>
    private SatellitePlan Splice(int satellite, SatellitePlan ours, SatellitePlan theirs, Range differences, double[] gains)
    {
        var planner = problem.Planners[satellite];
        int size = (ours.Bytes.Items.Length + theirs.Bytes.Items.Length)
            / Math.Max(1, planner.CountObservations(ours) + planner.CountObservations(theirs));
        List<byte> bytes = new(ours.Bytes.Items.Length);
        int copied = 0;
        for (int index = differences.Start.Value; index < differences.End.Value; index++)
        {
            if (gains[GroupOf(index)] >= 0)
            {
                var (_, ourRun, theirRun) = _differences[index];
                bytes.AddRange(ours.Bytes.Items[(copied * size)..(ourRun.Start.Value * size)]);
                bytes.AddRange(theirs.Bytes.Items[(theirRun.Start.Value * size)..(theirRun.End.Value * size)]);
                copied = ourRun.End.Value;
            }
        }

        bytes.AddRange(ours.Bytes.Items[(copied * size)..]);
        return SatellitePlan.Of<byte>(CollectionsMarshal.AsSpan(bytes));
    }

    private ReadOnlySpan<int> TargetsOf(int satellite, SatellitePlan plan, Range run)
    {
        _targets.Clear();
        for (int observation = run.Start.Value; observation < run.End.Value; observation++)
        {
            problem.Planners[satellite].AppendTargets(plan, observation, _targets);
        }

        return CollectionsMarshal.AsSpan(_targets);
    }

    private int GroupOf(int difference)
    {
        while (_parents[difference] != difference)
        {
            difference = _parents[difference] = _parents[_parents[difference]];
        }

        return difference;
    }
}
