using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using static System.Double;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>
/// The best path on continuous rolls that keeps to the orbit's own limits, which the <see cref="PathProgramme"/> only
/// prices. It is an A* search from the last strip back to the first, and the programme's values are its estimates.
/// </summary>
internal sealed class ExactPathSearch
{
    // A label that promises no more than this share above the best path is not worth following.
    private const double Precision = 1e-7;

    // Without a path to beat, it looks for one within this share of the programme's value, and then ever further below.
    private const double FirstShortfall = 0.02;
    private const double ShortfallGrowth = 1.5;

    private readonly StripChoices _choices = new();
    private readonly PriorityQueue<int, double> _open = new();
    private readonly BestPath _path = new();

    // A path that has used much of a limit is judged better at a higher price for it, and one that has used little at
    // a lower. These programmes are solved only for a search that takes long.
    private readonly Estimator[] _others = [new(0.7), new(1.4)];
    private bool _hasOthers;

    private PathLabel[] _labels = new PathLabel[256];
    private int _labelCount;

    // By node: the latest label that was followed from its start, or 0.
    private int[] _followedAt = [];

    // By layer and place in order of end: the programme's best path that ends there, and that ends there or earlier.
    private (double Here, double SoFar)[] _ends = [];

    private PathProgramme _programme = null!;
    private Slew _slew;
    private HeldLimits _held;
    private double _shortestS;

    // The programme's tariff, and the part of it that a path really pays.
    private Tariff _tariff;
    private Tariff _paid;
    private double _paidPerOpeningDeg;
    private double _ownWorth;

    private double _floor;
    private (int Label, double Value) _best;
    private int _work;

    /// <summary>No valid path is worth more.</summary>
    public double Bound { get; private set; }

    /// <summary>False if the work ran out.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>What a label must promise.</summary>
    private double Bar => MaxNative(_floor, _best.Value * (1 + Precision));

    private double Ceiling => _programme.Value + _ownWorth;

    private int Work => _work + _choices.Work;

    /// <summary>The best path that it finds. Its value pays all of the tariff but the orbit's own part.</summary>
    /// <param name="programme">Has just solved these offers and this query, which is optimistic.</param>
    /// <param name="own">The part of the query's tariff that stands for the orbit's own limits.</param>
    /// <param name="mostWork">About how many strips it may weigh.</param>
    /// <param name="toBeat">If set, only a path that is worth more is looked for.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BestPath Solve(
        PathProgramme programme,
        ReadOnlySpan<Offer> offers,
        in PathQuery query,
        in OwnPrices own,
        int mostWork,
        double? toBeat = null)
    {
        Reset(programme, query, own);
        (Bound, IsComplete) = (Ceiling, false);
        for (double shortfall = FirstShortfall; !IsComplete && Work < mostWork; shortfall *= ShortfallGrowth)
        {
            if (!_hasOthers && own.Worth > 0 && Work > 2 * offers.Length)
            {
                foreach (var other in _others)
                {
                    other.Solve(offers, query, own);
                }

                _hasOthers = true;
            }

            _floor = toBeat ?? Math.Max(0, Ceiling * (1 - shortfall));
            double promised = Search(offers, mostWork);
            Bound = Math.Min(Bound, Math.Max(Bar, promised));
            IsComplete = promised <= Bar && (toBeat is not null || _best.Value >= _floor);
        }

        _path.Clear();
        AddStrips(_best.Label, offers);
        var best = _labels[_best.Label];
        double turnS = (best.Strips * query.PauseS) + (best.Degrees / _slew.RateDegPerS);
        _path.Use = new PathUse(_best.Value, best.Seconds, best.Degrees + best.OpeningDeg, best.Strips, turnS);
        return _path;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reset(PathProgramme programme, in PathQuery query, in OwnPrices own)
    {
        var grid = programme.Grid;
        (_programme, _ownWorth, _held) = (programme, own.Worth, HeldLimits.Of(query, own.Tariff));
        _slew = query.Limits.Slew with { SettleS = query.Limits.Slew.SettleS - grid.ToleranceS };
        _tariff = query.TariffWithTurns;
        _paid = _tariff.Plus(own.Tariff.Times(-1));
        _paidPerOpeningDeg = query.Tariff.PerDegree - own.Tariff.PerDegree;
        _choices.Reset(programme, _tariff);
        (_labels[0], _labelCount, _best, _work, _hasOthers) = (PathLabel.Empty, 1, (0, 0), 0, false);
        if (_ends.Length < programme.Layers * grid.NodeCount || _followedAt.Length < grid.NodeCount)
        {
            _ends = new (double, double)[programme.Layers * grid.Nodes.Length];
            _followedAt = new int[grid.Nodes.Length];
        }

        _shortestS = PositiveInfinity;
        foreach (ref var node in grid.Nodes.AsSpan(0, grid.NodeCount))
        {
            _shortestS = MinNative(_shortestS, grid.PaidSeconds(node, node));
        }

        for (int layer = 0; layer < programme.Layers; layer++)
        {
            double soFar = NegativeInfinity;
            for (int place = 0; place < grid.NodeCount; place++)
            {
                double here = programme.BestEndingWith(grid.Nodes[grid.ByEnd[place]], layer);
                _ends[(layer * grid.NodeCount) + place] = (here, soFar = MaxNative(soFar, here));
            }
        }
    }

    /// <summary>Follows the labels above the bar, best first. Returns the best promise that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Search(ReadOnlySpan<Offer> offers, int mostWork)
    {
        _open.Clear();
        Array.Clear(_followedAt, 0, _programme.Grid.NodeCount);
        Follow(0, offers);
        while (_open.TryDequeue(out int label, out double rank))
        {
            if (-rank <= Bar || Work >= mostWork)
            {
                return -rank;
            }

            if (!IsDominated(label))
            {
                Follow(label, offers);
            }
        }

        return 0;
    }

    /// <summary>Puts each promising strip before a label's strips.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(int parent, ReadOnlySpan<Offer> offers)
    {
        var (grid, after) = (_programme.Grid, _labels[parent]);
        int layer = _programme.LayerWithout(after.Strips);
        double afterS = parent == 0 ? PathLabel.Far : grid.Nodes[after.Strip.First].StartS;
        double banked = after.ValueAt(_tariff) + _ownWorth, bar = Bar;
        var ends = _ends.AsSpan(layer * grid.NodeCount, grid.NodeCount);
        int place = grid.LastPlaceEndedBy(afterS - _slew.SettleS);
        for (; place >= 0 && banked + ends[place].SoFar > bar; place--, _work++)
        {
            if (banked + ends[place].Here <= bar)
            {
                continue;
            }

            int last = grid.ByEnd[place];
            ref var end = ref grid.Nodes[last];
            var rolls = StripChoices.RollsOf(offers[end.Offer]);
            var reached = after.Rolls.Widened(_slew.DegreesWithin(afterS - end.EndS));
            double degrees = after.Easy.DegreesTo(rolls), arrived = banked - (_tariff.PerDegree * degrees);
            if (rolls.LowDeg > reached.HighDeg || rolls.HighDeg < reached.LowDeg || arrived + ends[place].Here <= bar
                || !_held.Allow(after.Seconds + grid.PaidSeconds(end, end), after.Degrees + degrees))
            {
                continue;
            }

            foreach (ref readonly var strip in _choices.EndingWith(last, offers, bar - arrived, (Ceiling - bar) / 2))
            {
                if (arrived + strip.Promise <= bar)
                {
                    break;
                }

                _work++;
                var label = new PathLabel { Strip = strip, Last = last, Parent = parent, Strips = after.Strips + 1 };
                label.Rolls = strip.Rolls.Within(reached);
                label.Easy = after.Easy.NearestIn(label.Rolls);
                label.Degrees = after.Degrees + after.Easy.DegreesTo(label.Rolls);
                label.Worth = after.Worth + strip.Worth;
                label.Seconds = after.Seconds + grid.PaidSeconds(grid.Nodes[strip.First], end);
                if (!label.Rolls.IsEmpty && _held.Allow(label.Seconds, label.Degrees + label.OpeningDeg))
                {
                    Consider(label, layer);
                    bar = Bar;
                }
            }
        }
    }

    /// <summary>Keeps a new label as the best path, or to be followed, or both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(in PathLabel label, int layer)
    {
        double value = label.ValueAt(_paid) - (_paidPerOpeningDeg * label.OpeningDeg), promise = 0, bar = Bar;
        if (label.Strips < _held.Strips && _held.Allow(label.Seconds + _shortestS, label.Degrees + label.OpeningDeg))
        {
            promise = PromiseOf(label, layer, _programme, _tariff, _ownWorth);
            for (int index = 0; _hasOthers && index < _others.Length && promise > bar; index++)
            {
                var other = _others[index];
                promise = MinNative(promise, PromiseOf(label, layer, other.Programme, other.Tariff, other.OwnWorth));
            }
        }

        if (promise > bar || value > _best.Value)
        {
            if (_labelCount == _labels.Length)
            {
                Array.Resize(ref _labels, 2 * _labelCount);
            }

            _best = value > _best.Value ? (_labelCount, value) : _best;
            if (promise > bar)
            {
                _open.Enqueue(_labelCount, -promise);
            }

            _labels[_labelCount++] = label;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PromiseOf(
        in PathLabel label, int layer, PathProgramme programme, in Tariff tariff, double ownWorth) =>
        label.ValueAt(tariff) + ownWorth + programme.BestBefore(label.Strip.First, layer, label.Rolls, label.Easy);

    /// <summary>
    /// Whether a label that was followed from the same start does as well after any strips. If not, this one is noted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsDominated(int index)
    {
        ref var label = ref _labels[index];
        ref int latest = ref _followedAt[label.Strip.First];
        double value = label.ValueAt(_paid);
        for (int rival = latest; rival > 0; rival = _labels[rival].FollowedBefore, _work++)
        {
            ref var other = ref _labels[rival];
            double extraDeg = MaxNative(0, other.Easy.OverhangOf(label.Easy));
            if (other.Rolls.OverhangOf(label.Rolls) <= 0
                && other.ValueAt(_paid) - (_paid.PerDegree * extraDeg) >= value
                && _held.AreNoNearer(
                    other.Seconds - label.Seconds,
                    other.Degrees + extraDeg - label.Degrees,
                    other.Strips - label.Strips))
            {
                return true;
            }
        }

        (label.FollowedBefore, latest) = (latest, index);
        return false;
    }

    /// <summary>Adds those of a label to the path, the last in time first.</summary>
    private void AddStrips(int index, ReadOnlySpan<Offer> offers)
    {
        if (index == 0)
        {
            return;
        }

        var (grid, label) = (_programme.Grid, _labels[index]);
        AddStrips(label.Parent, offers);
        ref var last = ref grid.Nodes[label.Last];
        for (int node = label.Strip.First; node < grid.NodeCount && grid.Nodes[node].StartS < last.EndS; node++)
        {
            ref readonly var offer = ref offers[grid.Nodes[node].Offer];
            if (node == label.Last || StripChoices.Captures(label.Strip, last, offer))
            {
                _path.Add(offer.Window);
            }
        }

        _path.EndStrip();
    }

    /// <summary>The programme at a multiple of the orbit's own prices.</summary>
    private sealed class Estimator(double factor)
    {
        public PathProgramme Programme { get; } = new();

        public Tariff Tariff { get; private set; }

        public double OwnWorth { get; private set; }

        public void Solve(ReadOnlySpan<Offer> offers, PathQuery query, in OwnPrices own)
        {
            query = query with { Tariff = query.Tariff.Plus(own.Tariff.Times(factor - 1)) };
            Programme.Solve(offers, query);
            (Tariff, OwnWorth) = (query.TariffWithTurns, factor * own.Worth);
        }
    }
}
