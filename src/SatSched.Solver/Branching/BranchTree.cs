using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Branching;

/// <summary>
/// Branches that between them hold every schedule, so that the greatest of their bounds holds for all. Prices let an
/// orbit fly half of one path and half of another, and each split forbids such a mix.
/// </summary>
internal sealed class BranchTree
{
    // Beyond this, too few branches can be priced in a usual run to lower the bound.
    private const int MostWindows = 3000;

    // Of all open branches together, which a checkpoint holds.
    private const int MostPrices = 1_000_000;

    // A branch that cannot be split is priced again for as long as that gains this share.
    private const double LeastGain = 1e-4;

    // Highest bound first, and of equal ones the oldest.
    private readonly List<Branch> _open = [];

    // The highest bound of those that are split no further.
    private double _closed;

    /// <summary>Infinite until it is started.</summary>
    public double Bound => IsStarted ? Math.Max(_closed, _open.FirstOrDefault()?.Bound ?? 0) : double.PositiveInfinity;

    public bool IsStarted { get; private set; }

    /// <summary>Whether a problem is small, and has only rolling satellites over points, without levels.</summary>
    public static bool Suits(Problem problem, PricedLimits limits) =>
        problem.WindowCount is > 0 and <= MostWindows
        && limits.Supply.Length <= 2 * MostWindows
        && problem.Orbits.All(orbit => orbit is Rolling.RollingOrbit { Cells: null })
        && limits.Levels.All(levels => levels.Length == 0);

    /// <summary>Starts with one branch that holds every schedule.</summary>
    /// <param name="prices">By limit.</param>
    public void Start(double[] prices)
    {
        _open.Add(new(double.PositiveInfinity, new([]), new(prices)));
        IsStarted = true;
    }

    /// <summary>Orders for the highest branches, as far as work on them could lower the tree's bound.</summary>
    /// <param name="satellite">Whose workers get them.</param>
    /// <param name="enough">As in a <see cref="BranchOrder"/>.</param>
    public BranchOrder[] Ask(int count, int satellite, double enough)
    {
        while (_open.Count > 0 && _open[^1].Bound is var bound && (bound < enough || bound <= _closed))
        {
            _closed = Math.Max(_closed, bound);
            _open.RemoveAt(_open.Count - 1);
        }

        bool isFull = _open.Count > 0 && _open.Count * _open[0].Prices.Items.Length > MostPrices;
        return [.. _open.Take(isFull ? 0 : count).Select(branch => new BranchOrder(satellite, branch, enough))];
    }

    /// <param name="replies">One for each order that was last asked, in that order.</param>
    public void Absorb(BranchReply[] replies)
    {
        double[] earlier = [.. _open.Take(replies.Length).Select(branch => branch.Bound)];
        _open.RemoveRange(0, replies.Length);
        foreach (var ((branch, next), boundBefore) in replies.Zip(earlier))
        {
            foreach (var split in next.Items)
            {
                Add(branch with { Splits = new([.. branch.Splits.Items, split]) });
            }

            if (next.Items.IsEmpty && branch.Bound < boundBefore * (1 - LeastGain))
            {
                Add(branch);
            }
            else if (next.Items.IsEmpty)
            {
                _closed = Math.Max(_closed, branch.Bound);
            }
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(IsStarted);
        writer.Write(_closed);
        writer.Write(_open.Count);
        foreach (var branch in _open)
        {
            writer.Write(branch.Bound);
            writer.WriteArray(branch.Splits.Items);
            writer.WriteArray(branch.Prices.Items);
        }
    }

    public void Restore(BinaryReader reader)
    {
        (IsStarted, _closed) = (reader.ReadBoolean(), reader.ReadDouble());
        _open.Clear();
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            _open.Add(new(reader.ReadDouble(), new(reader.ReadArray<RollSplit>()), new(reader.ReadArray<double>())));
        }
    }

    private void Add(Branch branch) =>
        _open.Insert(_open.FindLastIndex(other => other.Bound >= branch.Bound) + 1, branch);
}
