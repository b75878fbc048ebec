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
    private readonly List<float>? _worths = problem.NewWorths();
    private readonly Dictionary<long, double> _losses = [];

    // Differences that go their way are on the source's side.
    private readonly MinimumCut _cut = new();

    // By target, its best capture in each schedule.
    private readonly Captor[] _ourCaptor = new Captor[problem.Priorities.Length];
    private readonly Captor[] _theirCaptor = new Captor[problem.Priorities.Length];

    /// <summary>Plans that capture at least as much as ours. Both have the same antenna times.</summary>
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
    /// shared observation captures as if by one that has gone ours. Of several captors, the best is counted on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCaptors(IReadOnlyList<SatellitePlan> ours, IReadOnlyList<SatellitePlan> theirs)
    {
        Array.Fill(_ourCaptor, new(_cut.Source, 0));
        Array.Fill(_theirCaptor, new(_cut.Sink, 0));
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

        void Note(Captor[] captors, ReadOnlySpan<int> targets, int difference)
        {
            var worths = CollectionsMarshal.AsSpan(_worths);
            for (int index = 0; index < targets.Length; index++)
            {
                if (Earning.WorthAt(worths, index) is var worth && worth >= captors[targets[index]].Worth)
                {
                    captors[targets[index]] = new(difference, worth);
                }
            }
        }
    }

    /// <summary>The lesser worth is lost with both captures, and the rest with the better one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLosses()
    {
        // An area's many cells share a few pairs of captors.
        _losses.Clear();
        for (int target = 0; target < _ourCaptor.Length; target++)
        {
            var (our, their) = (_ourCaptor[target], _theirCaptor[target]);
            double ourWorth = double.MinNative(problem.Priorities[target], our.Worth);
            double theirWorth = double.MinNative(problem.Priorities[target], their.Worth);
            Add(our.Difference, their.Difference, double.MinNative(ourWorth, theirWorth));
            Add(our.Difference, _cut.Sink, ourWorth - theirWorth);
            Add(_cut.Source, their.Difference, theirWorth - ourWorth);
        }

        foreach (var (captors, loss) in _losses)
        {
            _cut.Add((int)(captors >> 32), (int)captors, loss);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Add(int our, int their, double loss)
        {
            if (loss > 0 && our != _cut.Sink && (our != _cut.Source || their != _cut.Sink))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(_losses, ((long)our << 32) + their, out _) += loss;
            }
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
        return ours.With<byte>(CollectionsMarshal.AsSpan(bytes));
    }

    private ReadOnlySpan<int> TargetsOf(int satellite, SatellitePlan plan, Range run)
    {
        _targets.Clear();
        _worths?.Clear();
        for (int observation = run.Start.Value; observation < run.End.Value; observation++)
        {
            problem.Planners[satellite].AppendTargets(plan, observation, _targets, _worths);
        }

        return CollectionsMarshal.AsSpan(_targets);
    }

    private readonly record struct Captor(int Difference, float Worth);
}
