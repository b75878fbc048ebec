using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SatSched.Solver.Model;

/// <summary>
/// Which targets a schedule of these plans lists under each observation. Each is listed once, under
/// the first of those that earn most for it.
/// </summary>
internal sealed class Captures
{
    // By target, what its best capture earns.
    private readonly double[] _earned;

    // By observation, satellite after satellite.
    private readonly ArraySegment<int>[] _listed;
    private readonly int[] _firstOfSatellite;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Captures(Problem problem, IReadOnlyList<SatellitePlan> plans)
    {
        (Plans, _earned, _firstOfSatellite) = (plans, problem.Priorities, new int[plans.Count + 1]);
        var worths = problem.NewWorths();
        List<int> captured = [], starts = [0];
        for (int satellite = 0; satellite < plans.Count; satellite++)
        {
            var planner = problem.Planners[satellite];
            for (int index = 0, count = planner.CountObservations(plans[satellite]); index < count; index++)
            {
                planner.AppendTargets(plans[satellite], index, captured, worths);
                starts.Add(captured.Count);
            }

            _firstOfSatellite[satellite + 1] = starts.Count - 1;
        }

        int[] targets = [.. captured];
        _listed = new ArraySegment<int>[starts.Count - 1];
        for (int index = 0; index < _listed.Length; index++)
        {
            _listed[index] = new(targets, starts[index], starts[index + 1] - starts[index]);
        }

        if (worths is not null)
        {
            _earned = KeepBest(targets, CollectionsMarshal.AsSpan(worths));
        }

        // Strips of an area overlap, and one that comes early may add nothing to those that come later.
        int excess = _listed.Length - problem.Instance.Terms.MaxNewObservations ?? 0;
        if (excess > 0 || problem.Cells.All.Length > 0)
        {
            DropCheapest(excess);
        }

        ListEachOnce();
    }

    /// <summary>By satellite.</summary>
    public IReadOnlyList<SatellitePlan> Plans { get; }

    public double Profit { get; private set; }

    /// <summary>By the satellite's observations.</summary>
    public IReadOnlyList<ArraySegment<int>> Of(int satellite) => new ArraySegment<ArraySegment<int>>(
        _listed, _firstOfSatellite[satellite], _firstOfSatellite[satellite + 1] - _firstOfSatellite[satellite]);

    /// <summary>Leaves out each capture that another of its target beats. Returns the best worths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] KeepBest(int[] targets, ReadOnlySpan<float> worths)
    {
        double[] best = new double[_earned.Length];
        for (int index = 0; index < targets.Length; index++)
        {
            best[targets[index]] = double.MaxNative(best[targets[index]], worths[index]);
        }

        foreach (ref var listed in _listed.AsSpan())
        {
            int kept = listed.Offset;
            for (int index = listed.Offset; index < listed.Offset + listed.Count; index++)
            {
                targets[kept] = targets[index];
                kept += worths[index] == best[targets[index]] ? 1 : 0;
            }

            listed = listed[..(kept - listed.Offset)];
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListEachOnce()
    {
        var seen = new TargetSet(_earned.Length);
        foreach (ref var listed in _listed.AsSpan())
        {
            var targets = listed.AsSpan();
            int kept = 0;
            foreach (int target in targets)
            {
                if (seen.Add(target))
                {
                    targets[kept++] = target;
                    Profit += _earned[target];
                }
            }

            listed = listed[..kept];
        }
    }

    /// <summary>
    /// Empties so many observations that the others would miss least, and any more that they would not miss. That loss
    /// only grows as others go.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropCheapest(int count)
    {
        int[] covers = new int[_earned.Length];
        foreach (var listed in _listed)
        {
            foreach (int target in listed.AsSpan())
            {
                covers[target]++;
            }
        }

        var queue = new PriorityQueue<int, (double Loss, int Index)>(
            Enumerable.Range(0, _listed.Length).Select(index => (index, (LossOf(index), index))));
        while (queue.TryDequeue(out int index, out var known) && (count > 0 || known.Loss == 0))
        {
            if (LossOf(index) is var loss && loss > known.Loss)
            {
                queue.Enqueue(index, (loss, index));
                continue;
            }

            foreach (int target in _listed[index].AsSpan())
            {
                covers[target]--;
            }

            _listed[index] = _listed[index][..0];
            count--;
        }

        double LossOf(int index)
        {
            double loss = 0;
            foreach (int target in _listed[index].AsSpan())
            {
                loss += covers[target] == 1 ? _earned[target] : 0;
            }

            return loss;
        }
    }
}
