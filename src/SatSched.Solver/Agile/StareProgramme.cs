using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;

namespace SatSched.Solver.Agile;

/// <summary>
/// The dynamic programme over windows and starts: no valid sequence of a satellite's stares is worth more, less its
/// tariff, than the path that it finds. That path may come back to a target, though not straight after one other.
/// With a beam it goes on from only the best few paths of each step, which is far quicker and proves nothing.
/// </summary>
/// <param name="priorities">By target.</param>
internal sealed class StareProgramme(double[] priorities)
{
    // No path is worth more units than this, which leaves room around BestTwo.Unreachable.
    private const int UnitRange = 1 << 28;

    // Where turns have a price, a label long ago may be the best, which a beam asks only now and then.
    private const int StepsPerLookBack = 16;

    private readonly StareLabels _labels = new();
    private readonly List<(int Window, double Worth)> _offers = [];
    private readonly List<OpenWindow> _open = [];
    private readonly DueLabels _due = new();
    private AgilePlanner _planner = null!;
    private Tariff[] _tariffs = [];
    private double _unitsPerValue;
    private int? _beam;

    public PricingReply Solve(AgilePlanner planner, PricingOrder order, CancellationToken cancellation)
    {
        (_planner, _tariffs, _beam) = (planner, order.Tariffs.Items.ToArray(), order.Grid.Beam);
        Gather(order.TargetPrices.Items);
        _labels.Reset(planner.OptimisticTurns);
        Sweep(cancellation);
        return TraceBack(order.FirstOrbit, order.TargetPrices.Items);
    }

    /// <summary>Finds the windows that may lie on a best path, and the unit of value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<float> prices)
    {
        var (windows, turns, stepS) = (_planner.Windows.All, _planner.OptimisticTurns, _planner.StepS);
        double driftDegPerS = _planner.Sights.DriftDegPerS, mostValue = double.Epsilon;
        bool turnsAreFree = Array.TrueForAll(_tariffs, tariff => tariff.PerTurnSecond == 0);
        int longest = 0;
        _offers.Clear();
        for (int index = 0; index < windows.Length; index++)
        {
            ref readonly var window = ref windows[index];
            double worth = 0, onS = window.Steps * stepS;
            var targets = _planner.Windows.TargetsOf(window);
            var worths = _planner.Windows.MostWorthsOf(window);
            for (int place = 0; place < targets.Length; place++)
            {
                worth += double.MaxNative(0, NetPrice(prices, targets[place], worths, place));
            }

            // A stare that gains nothing can still be the quickest way on, where its sight outruns a slew.
            if (Gains(window, worth) || !turnsAreFree || window.IsScan
                || window.First - _planner.FreeSteps.Up < turns.FreeGap
                || turns.Slew.SecondsFor((driftDegPerS * onS) + (2 * turns.MarginDeg)) > onS + (2 * turns.Slew.SettleS))
            {
                _offers.Add((index, worth));
                mostValue += worth * (1 + ((window.Last - window.First) / (window.Steps + turns.LeastGap)));
                longest = Math.Max(longest, window.Steps);
            }
        }

        _unitsPerValue = Math.Min(UnitRange / 2 / mostValue, 1e100);
        _due.Reset(longest + turns.LeastGap, _beam);
    }

    /// <summary>Whether a stare is worth more than its tariff in some orbit in which it may start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Gains(in StareWindow window, double worth)
    {
        var orbits = _planner.Orbits;
        for (int orbit = orbits.PlaceAt(window.First), last = orbits.PlaceAt(window.Last); orbit <= last; orbit++)
        {
            if (worth > _tariffs[orbit].Of(window.Steps * _planner.StepS, 0, 1))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(CancellationToken cancellation)
    {
        var windows = _planner.Windows.All;
        var terms = default(Terms) with { Orbit = -1 };
        for (int next = 0, step = 0; next < _offers.Count || _open.Count + _due.Count > 0; step++)
        {
            if (_open.Count + _due.Count == 0)
            {
                step = windows[_offers[next].Window].First;
            }

            cancellation.ThrowIfCancellationRequested();
            if (_planner.Orbits.PlaceAt(step) is var orbit && orbit != terms.Orbit)
            {
                terms = TermsOf(orbit);
                foreach (ref var open in CollectionsMarshal.AsSpan(_open))
                {
                    (open.Units, open.StepsUnchanged) = (UnitsOf(open.Worth, windows[open.Window], terms), 0);
                }
            }

            for (; next < _offers.Count && windows[_offers[next].Window].First == step; next++)
            {
                var (window, worth) = _offers[next];
                _open.Add(new()
                {
                    Window = window,
                    Worth = worth,
                    Units = UnitsOf(worth, windows[window], terms),
                    Paths = BestTwo.None,
                });
            }

            _labels.AdvanceTo(step);
            _labels.Add(_due.At(step), _beam is null ? terms.Detour : null);
            _due.Clear(step);
            StartOpenWindows(step, terms);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartOpenWindows(int step, in Terms terms)
    {
        var (windows, opens) = (_planner.Windows.All, _open);
        int kept = 0, most = _labels.Most, leastGap = _planner.OptimisticTurns.LeastGap;
        for (int index = 0; index < opens.Count; index++)
        {
            ref var open = ref CollectionsMarshal.AsSpan(opens)[index];
            ref readonly var window = ref windows[open.Window];
            int toBeat = _due.ToBeat(step + window.Steps + leastGap);
            if (most + open.Units > toBeat)
            {
                Start(ref open, window, step, toBeat, terms);
            }

            if (step < window.Last && kept++ < index)
            {
                opens[kept - 1] = open;
            }
        }

        CollectionsMarshal.SetCount(opens, kept);
    }

    /// <summary>A window keeps the paths that reached it at an earlier start, as if it could wait on its aim.</summary>
    /// <param name="toBeat">The value that its label must exceed to get into the beam.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(ref OpenWindow open, in StareWindow window, int step, int toBeat, in Terms terms)
    {
        var (sights, turns) = (_planner.Sights, _planner.OptimisticTurns);
        var sight = sights.To(window.From, step);
        bool skims = _beam is not null && !terms.Turn.IsFree && (step - window.First) % StepsPerLookBack != 0;
        bool isChanged = _labels.OfferTo(
            ref open.Paths, sight, window.Lead, step, terms.Turn, terms.Settling, toBeat - open.Units, skims);
        if (open.Paths.Second < 0
            && _planner.OpeningSight(step).ChordSquaredTo(sight) is var chord
            && chord <= turns.Widest(step - _planner.FreeSteps.Down))
        {
            int value = -terms.Settling - terms.Turn.Of(Vector256.Create(chord))[0];
            isChanged |= open.Paths.Offer(value, BestTwo.Nothing, BestTwo.Nothing, step);
        }

        int end = step + window.Steps, due = end + turns.LeastGap;
        open.StepsUnchanged = isChanged ? 0 : open.StepsUnchanged;
        if (open.StepsUnchanged++ < terms.StepsToOutrun
            && open.Paths.First + open.Units > Math.Max(-UnitRange, toBeat))
        {
            var paths = open.Paths;
            paths.First += open.Units;
            paths.Second = paths.Second + open.Units > -UnitRange ? paths.Second + open.Units : BestTwo.Unreachable;
            _due.Add(due, new(open.Window, window.Lead, end, sights.To(window.To, end), paths));
        }
    }

    private Terms TermsOf(int orbit)
    {
        var turns = _planner.OptimisticTurns;
        double perS = _tariffs[orbit].PerTurnSecond * _unitsPerValue;
        double dearestPerS = _tariffs.Skip(orbit).Max(tariff => tariff.PerTurnSecond) * _unitsPerValue;
        double driftDeg = _planner.Sights.DriftDegPerS * _planner.StepS;
        int outrun = 1;
        while (turns.LeastGap + outrun < turns.FreeGap
            && turns.DegreesWithin(turns.LeastGap + outrun) - turns.DegreesWithin(turns.LeastGap) < outrun * driftDeg)
        {
            outrun++;
        }

        // A price understates the widest turns by less than a fifth.
        return new Terms(
            orbit,
            new TurnPrice(turns, perS),
            new TurnPrice(_planner.Turns, 1.25 * dearestPerS),
            (int)Math.Clamp(perS * turns.Slew.SettleS, 0, UnitRange / 2),
            _beam is not null ? 1 : dearestPerS > 0 ? int.MaxValue : outrun);
    }

    /// <summary>Rounded up, so that a path's units never understate its value.</summary>
    private int UnitsOf(double worth, in StareWindow window, in Terms terms)
    {
        double value = worth - _tariffs[terms.Orbit].Of(window.Steps * _planner.StepS, 0, 1);
        return (int)Math.Max(Math.Ceiling(value * _unitsPerValue), -UnitRange);
    }

    private PricingReply TraceBack(int firstOrbit, ReadOnlySpan<float> prices)
    {
        var uses = new PathUse[_tariffs.Length];
        List<int> captured = [];
        int at = _labels.Best;
        uses[0] = uses[0] with { Value = at == BestTwo.Nothing ? 0 : _labels[at].Paths.First / _unitsPerValue };
        for (int? nextLead = null; at != BestTwo.Nothing;)
        {
            ref readonly var label = ref _labels[at];
            ref readonly var window = ref _planner.Windows.All[label.Window];
            var paths = label.Paths;
            (at, int arrival) = paths.FirstLead == nextLead
                ? (paths.SecondLabel, paths.SecondArrival)
                : (paths.FirstLabel, paths.FirstArrival);
            var from = at == BestTwo.Nothing ? _planner.OpeningSight(arrival) : _labels[at].AtEnd;
            float turnS =
                _planner.OptimisticTurns.SecondsFor(from.ChordSquaredTo(_planner.Sights.To(window.From, arrival)));
            ref var use = ref uses[_planner.Orbits.PlaceAt(label.End - window.Steps)];
            use = use.Plus(new(0, window.Steps * _planner.StepS, 0, 1, turnS));
            var targets = _planner.Windows.TargetsOf(window);
            for (int place = 0; place < targets.Length; place++)
            {
                if (NetPrice(prices, targets[place], _planner.Windows.MostWorthsOf(window), place) >= 0)
                {
                    captured.Add(targets[place]);
                }
            }

            nextLead = label.Lead;
        }

        return new PricingReply(firstOrbit, new(uses), new(CollectionsMarshal.AsSpan(captured)));
    }

    /// <summary>A target's price, less what this capture of it falls short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NetPrice(ReadOnlySpan<float> prices, int target, ReadOnlySpan<float> worths, int place) =>
        worths.IsEmpty ? prices[target] : prices[target] - Earning.Shortfall(priorities[target], worths[place]);

    /// <summary>What holds while the sweep is in one orbit.</summary>
    /// <param name="Orbit">Its place among the satellite's.</param>
    /// <param name="Turn">What a turn costs there.</param>
    /// <param name="Detour">More than a turn costs from there on.</param>
    /// <param name="Settling">What its settling costs.</param>
    /// <param name="StepsToOutrun">A window's label this many steps old reaches all that a new one does.</param>
    private readonly record struct Terms(int Orbit, TurnPrice Turn, TurnPrice Detour, int Settling, int StepsToOutrun);

    /// <summary>A window in which a stare may start at the present step.</summary>
    private struct OpenWindow
    {
        public double Worth;
        public int Window;

        /// <summary>Its worth less its tariff.</summary>
        public int Units;
        public int StepsUnchanged;

        /// <summary>Up to the start of its stare.</summary>
        public BestTwo Paths;
    }
}
