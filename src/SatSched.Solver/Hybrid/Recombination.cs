using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// Takes the best mix of two schedules, so that one that is worse as a whole may still improve the other in places.
/// Each difference goes one way or the other. A target is lost only if the difference that captures it in our schedule
/// goes their way, and the one that does in theirs goes ours: so the best mix is a minimum cut.
/// </summary>
internal sealed class Recombination(Problem problem)
{
    private readonly List<PlanDifference> _differences = [];
    private readonly List<int> _targets = [];
    private readonly Dictionary<long, double> _losses = [];

    // Differences that go their way are on the source's side.
    private readonly MinimumCut _cut = new();

    // By target, the difference that captures it in each schedule.
    private readonly int[] _ourCaptor = new int[problem.Priorities.Length];
    private readonly int[] _theirCaptor = new int[problem.Priorities.Length];

    /// <summary>Plans that capture at least as much as ours.</summary>
    public SatellitePlan[] Of(IReadOnlyList<SatellitePlan> ours, IReadOnlyList<SatellitePlan> theirs)
    {
        _differences.Clear();
        var differencesOf = new Range[ours.Count];
        for (int satellite = 0; satellite < ours.Count; satellite++)
        {
            int first = _differences.Count;
            PlanDifference.AppendAll(problem, satellite, ours[satellite], theirs[satellite], _differences);
            differencesOf[satellite] = first.._differences.Count;
        }

        _cut.Reset(_differences.Count);
        FindCaptors(ours, theirs);
        AddLosses();
        var plans = new SatellitePlan[ours.Count];
        for (bool allFit = false; !allFit;)
        {
            _cut.Solve();
            allFit = true;
            for (int satellite = 0; satellite < plans.Length; satellite++)
            {
                var (before, planner) = (plans[satellite], problem.Planners[satellite]);
                var plan = plans[satellite] =
                    Splice(satellite, ours[satellite], theirs[satellite], differencesOf[satellite]);
                if (plan != before && plan != ours[satellite] && plan != theirs[satellite] && !planner.Fits(plan))
                {
                    allFit = false;
                    Tie(differencesOf[satellite]);
                }
            }
        }

        return plans;
    }

    /// <summary>
    /// A target that a schedule lacks is as if captured by a difference that has gone the other way, and one that a
    /// shared observation captures as if by one that has gone ours. Of several captors, one is counted on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCaptors(IReadOnlyList<SatellitePlan> ours, IReadOnlyList<SatellitePlan> theirs)
    {
        Array.Fill(_ourCaptor, _cut.Source);
        Array.Fill(_theirCaptor, _cut.Sink);
        for (int satellite = 0; satellite < ours.Count; satellite++)
        {
            int count = problem.Planners[satellite].CountObservations(ours[satellite]);
            Note(_ourCaptor, TargetsOf(satellite, ours[satellite], 0..count), _cut.Sink);
        }

        foreach (var (index, (satellite, ourRun, theirRun)) in _differences.Index())
        {
            Note(_ourCaptor, TargetsOf(satellite, ours[satellite], ourRun), index);
            Note(_theirCaptor, TargetsOf(satellite, theirs[satellite], theirRun), index);
        }

        static void Note(int[] captors, ReadOnlySpan<int> targets, int captor)
        {
            foreach (int target in targets)
            {
                captors[target] = captor;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLosses()
    {
        // An area's many cells share a few pairs of captors.
        _losses.Clear();
        for (int target = 0; target < _ourCaptor.Length; target++)
        {
            var (our, their) = (_ourCaptor[target], _theirCaptor[target]);
            if (our != _cut.Sink && (our != _cut.Source || their != _cut.Sink))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(_losses, ((long)our << 32) + their, out _) +=
                    problem.Priorities[target];
            }
        }

        foreach (var (captors, loss) in _losses)
        {
            _cut.Add((int)(captors >> 32), (int)captors, loss);
        }
    }

    /// <summary>Makes a satellite's differences all go one way, where a mix has overrun a resource.</summary>
    private void Tie(Range differences)
    {
        for (int difference = differences.Start.Value + 1; difference < differences.End.Value; difference++)
        {
            _cut.Add(difference - 1, difference, double.PositiveInfinity);
            _cut.Add(difference, difference - 1, double.PositiveInfinity);
        }
    }

    /// <summary>A tie goes to theirs, so that the next comparison finds other differences.</summary>
    private SatellitePlan Splice(int satellite, SatellitePlan ours, SatellitePlan theirs, Range differences)
    {
        var planner = problem.Planners[satellite];
        int size = (ours.Bytes.Items.Length + theirs.Bytes.Items.Length)
            / Math.Max(1, planner.CountObservations(ours) + planner.CountObservations(theirs));
        List<byte> bytes = new(ours.Bytes.Items.Length);
        int copied = 0;
        for (int index = differences.Start.Value; index < differences.End.Value; index++)
        {
            if (_cut.IsWithSource(index))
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
}
