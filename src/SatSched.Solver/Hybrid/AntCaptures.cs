using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>The targets that a satellite captures and that no other is sure to go on capturing as well.</summary>
/// <param name="Rivals">For each, the best worth that is sure without it, or 0. None where worth does not vary.</param>
internal sealed record KeptTargets(Packed<int> Targets, Packed<float> Rivals);

/// <summary>Which satellites of one ant capture each target, and for what worth.</summary>
internal sealed class AntCaptures(Problem problem)
{
    private readonly Packed<int>[] _targets = [.. problem.Planners.Select(_ => new Packed<int>([]))];
    private readonly Packed<float>[] _worths = [.. problem.Planners.Select(_ => new Packed<float>([]))];
    private readonly TargetSet _taken = new(problem.Priorities.Length);
    private readonly int[] _covers = new int[problem.Priorities.Length];

    // By target, where worth varies.
    private readonly float[] _best = new float[problem.Targets.HaveWorths ? problem.Priorities.Length : 0];
    private readonly float[] _sure = new float[problem.Targets.HaveWorths ? problem.Priorities.Length : 0];
    private bool _bestIsStale;

    /// <summary>By target, how often it is captured.</summary>
    public ReadOnlySpan<int> Covers => _covers;

    public double Profit()
    {
        double profit = 0;
        RefreshBest();
        foreach (float worth in _best)
        {
            profit += worth;
        }

        for (int target = 0; target < _covers.Length && !problem.Targets.HaveWorths; target++)
        {
            profit += Math.Min(_covers[target], 1) * problem.Priorities[target];
        }

        return profit;
    }

    public TargetView ViewAt(Packed<float> prices)
    {
        RefreshBest();
        return new(prices, _taken.Pack(), new(_best));
    }

    /// <summary>
    /// Satellites that share a target and cannot see each other's moves would each leave it to the other. So it counts
    /// as the own of the last one, or of the first that earns most for it.
    /// </summary>
    public KeptTargets[] KeptBy(int[] satellites) =>
        problem.Targets.HaveWorths ? KeptByWorth(satellites) : KeptByOrder(satellites);

    public void Place(int satellite, Packed<int> targets, Packed<float> worths)
    {
        foreach (int target in _targets[satellite].Items)
        {
            if (--_covers[target] == 0)
            {
                _taken.Remove(target);
            }
        }

        foreach (int target in targets.Items)
        {
            _covers[target]++;
            _taken.Add(target);
        }

        (_targets[satellite], _worths[satellite], _bestIsStale) = (targets, worths, true);
    }

    public void Save(BinaryWriter writer)
    {
        foreach (var (targets, worths) in _targets.Zip(_worths))
        {
            writer.WriteArray(targets.Items);
            writer.WriteArray(worths.Items);
        }
    }

    public void Restore(BinaryReader reader)
    {
        for (int satellite = 0; satellite < _targets.Length; satellite++)
        {
            Place(satellite, new(reader.ReadArray<int>()), new(reader.ReadArray<float>()));
        }
    }

    private KeptTargets[] KeptByOrder(int[] satellites)
    {
        var kept = new List<int>();
        var keepers = Array.ConvertAll(satellites, satellite =>
        {
            kept.Clear();
            foreach (int target in _targets[satellite].Items)
            {
                if (--_covers[target] == 0)
                {
                    kept.Add(target);
                }
            }

            return new KeptTargets(new(CollectionsMarshal.AsSpan(kept)), new([]));
        });
        foreach (int satellite in satellites)
        {
            foreach (int target in _targets[satellite].Items)
            {
                _covers[target]++;
            }
        }

        return keepers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private KeptTargets[] KeptByWorth(int[] satellites)
    {
        RefreshBest();
        FindBest(_sure, satellites);
        var keepers = new KeptTargets[satellites.Length];
        List<int> kept = [];
        List<float> rivals = [];
        foreach (var (place, satellite) in satellites.Index())
        {
            kept.Clear();
            rivals.Clear();
            var targets = _targets[satellite].Items;
            var worths = _worths[satellite].Items;
            for (int index = 0; index < targets.Length; index++)
            {
                int target = targets[index];
                if (worths[index] == _best[target] && (worths[index] > _sure[target] || _sure[target] == 0))
                {
                    kept.Add(target);
                    rivals.Add(_sure[target]);
                    _sure[target] = float.PositiveInfinity;
                }
            }

            keepers[place] = new(new(CollectionsMarshal.AsSpan(kept)), new(CollectionsMarshal.AsSpan(rivals)));
        }

        return keepers;
    }

    private void RefreshBest()
    {
        if (_bestIsStale)
        {
            FindBest(_best, []);
            _bestIsStale = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBest(float[] best, ReadOnlySpan<int> without)
    {
        Array.Clear(best);
        for (int satellite = 0; satellite < _worths.Length && best.Length > 0; satellite++)
        {
            var targets = _targets[satellite].Items;
            var worths = without.Contains(satellite) ? [] : _worths[satellite].Items;
            for (int index = 0; index < worths.Length; index++)
            {
                best[targets[index]] = float.MaxNative(best[targets[index]], worths[index]);
            }
        }
    }
}
