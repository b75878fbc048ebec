using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Resources;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Agile;

/// <summary>
/// Rebuilds a satellite's stares one stretch of time after another: values the stretch's windows, and anneals its
/// visits at the resources' prices. What then overruns a resource is trimmed, and annealed again within the limits.
/// </summary>
internal sealed class StareBuilder(double[] priorities)
{
    /// <summary>Well short of an orbit, so that a stretch seldom has a target twice.</summary>
    private const double LongestStretchS = 2400;

    // Over a generation the temperature falls from one share of the typical priority to the other.
    private const double FirstTemperature = 0.1;
    private const double LastTemperature = 0.01;

    // A trace of a price even on plentiful time, so that of two equal sequences the one with shorter turns wins.
    private const double LeastTariff = 1e-3;

    private readonly StareSequence _sequence = new();
    private readonly StareOffers _offers = new(priorities);
    private readonly StareAnnealer _annealer = new();
    private readonly List<(int From, int Until)> _stretches = [];
    private AgilePlanner _planner = null!;
    private ConstructionOrder _order = null!;
    private Valuation _valuation = null!;
    private Recorder? _recorder;
    private RandomStream _random;

    public SatellitePlan Build(
        AgilePlanner planner,
        ConstructionOrder order,
        Valuation valuation,
        PathUse[] demand,
        CancellationToken cancellation)
    {
        (_planner, _order, _valuation) = (planner, order, valuation);
        _random = new RandomStream(order.Sweep.Seed, order.Sweep.Number, order.Ant, order.Satellite);
        _sequence.Load(planner, order.Plan);
        _recorder = _sequence.Resources.OfType<Recorder>().FirstOrDefault();
        CutIntoStretches();
        if (order.Sweep.Settles)
        {
            TrimToLimits();
        }

        ImproveAll(mustFit: order.Sweep.Settles, effort: order.Sweep.Number == 0 ? 0.4 : 1, cancellation);
        foreach (ref readonly var draw in _sequence.Draws)
        {
            ref var use = ref demand[draw.Orbit - planner.Orbits.All[0].Index];
            use = use.Plus(new(0, draw.EndS - draw.StartS, 0, 1, draw.TurnS));
        }

        if (TrimToLimits())
        {
            ImproveAll(mustFit: true, effort: 0.25, cancellation);
            TrimToLimits();
        }

        return _sequence.ToPlan();
    }

    /// <summary>Cuts where nothing is in view for a while, or else at random, and shuffles the stretches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutIntoStretches()
    {
        var windows = _planner.Windows.All;
        _stretches.Clear();
        for (int from = 0, until = 0; from < windows.Length; from = until)
        {
            double latest = windows[from].First + (LongestStretchS / _planner.StepS * (0.5 + (_random.Uniform() / 2)));
            int free = int.MaxValue;
            for (; until < windows.Length && windows[until].First <= Math.Min(free, latest); until++)
            {
                int end = windows[until].Last + windows[until].Steps + _planner.Turns.FreeGap;
                free = until == from ? end : Math.Max(free, end);
            }

            _stretches.Add((from, until));
        }

        _random.Shuffle(CollectionsMarshal.AsSpan(_stretches));
    }

    private void ImproveAll(bool mustFit, double effort, CancellationToken cancellation)
    {
        foreach (var (from, until) in _stretches)
        {
            cancellation.ThrowIfCancellationRequested();
            Improve(from, until, mustFit, effort);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve(int from, int until, bool mustFit, double effort)
    {
        var (windows, sweep) = (_planner.Windows.All, _order.Sweep);
        _offers.Reset(_planner.Windows, from, until);
        foreach (ref readonly var visit in VisitsOfStretch())
        {
            if (_offers.Holds(visit.Window))
            {
                Release(visit);
            }
        }

        double busySteps = Offer(from, until);
        DropWorthless();
        double secondsEach = _planner.Turns.Slew.SecondsFor(10) + (windows[from].Steps * _planner.StepS);
        double room = Math.Min(_offers.Windows.Count, 2 + (busySteps * _planner.StepS / secondsEach));
        double heat = sweep.Settles ? 0 : Generation.Between(FirstTemperature, LastTemperature, sweep.Progress);
        double perTurnSecond = ChargeAt(_planner.Orbits.PlaceAt(windows[from].First)).PerTurnSecond;
        var terms = new AnnealingTerms(
            (int)Math.Ceiling(effort * room),
            sweep.LocalSearch ? heat * sweep.TypicalPriority : 0,
            perTurnSecond + (LeastTariff * sweep.TypicalPriority / secondsEach),
            mustFit);
        _annealer.Anneal(_planner, _sequence, _offers, terms, new RandomStream((long)_random.NextBits()));
        foreach (ref readonly var visit in VisitsOfStretch())
        {
            if (_offers.Holds(visit.Window))
            {
                _offers.Cover(visit.Window, -1);
                Hold(visit);
            }
        }
    }

    /// <summary>Values the windows. Returns the steps that those offered cover.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Offer(int from, int until)
    {
        var windows = _planner.Windows.All;
        var levels = _valuation.AntWindow.Levels;
        var prices = _order.Targets.Prices.Items;
        int orbit = _planner.Orbits.PlaceAt(windows[from].First), busySteps = 0, covered = 0;
        var charge = ChargeAt(orbit);
        for (int index = from; index < until; index++)
        {
            ref readonly var window = ref windows[index];
            bool isRequired = false;
            foreach (int target in _planner.Windows.TargetsOf(window))
            {
                isRequired |= _valuation.IsRequired(target);
                _offers.Worths[target] = (float)Math.Max(0, _valuation.WorthOf(target, prices[target]));
            }

            if (_planner.Orbits.PlaceAt((window.First + window.Last) / 2) is var own && own != orbit)
            {
                charge = ChargeAt(orbit = own);
            }

            double appeal = isRequired ? 1 : _valuation.Appeal(levels[index], ref _random);
            _offers.Add(index, appeal, charge.Of(window.Steps * _planner.StepS, 0, 1) + ContactLost(window, orbit));
            busySteps += Math.Max(0, window.Last - Math.Max(covered, window.First));
            covered = Math.Max(covered, window.Last);
        }

        return busySteps;
    }

    /// <summary>Counts the stretch's visits in, and gives up those that gain nothing, as no move may come by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropWorthless()
    {
        var (first, until) = PlacesOfStretch();
        for (int place = until - 1; place >= first; place--)
        {
            int window = _sequence.Visits[place].Window;
            if (_offers.Holds(window)
                && (_offers.GainOf(window) > 0 || !_sequence.TryReplace(place, 1, [], mustFit: false)))
            {
                _offers.Cover(window, 1);
            }
        }
    }

    /// <summary>Drops the visits that are worth least for what they take, until nothing is overrun.</summary>
    /// <returns>Whether anything was.</returns>
    private bool TrimToLimits()
    {
        if (_sequence.FirstOverrun() is null)
        {
            return false;
        }

        while (_sequence.FirstOverrun() is var (resource, overrun))
        {
            var draws = _sequence.Draws;
            (int Draw, double Loss) cheapest = (overrun.Until - 1, double.PositiveInfinity);
            for (int draw = overrun.From; draw < overrun.Until; draw++)
            {
                double loss = WorthOf(_sequence.Visits[draw + 1]) / resource.AmountOf(draws[draw]);
                cheapest = loss < cheapest.Loss ? (draw, loss) : cheapest;
            }

            // Later visits may go with it.
            foreach (ref readonly var visit in _sequence.Visits[(cheapest.Draw + 1)..^1])
            {
                Release(visit);
            }

            _sequence.Drop(cheapest.Draw);
            foreach (ref readonly var visit in _sequence.Visits[(cheapest.Draw + 1)..^1])
            {
                Hold(visit);
            }
        }

        return true;
    }

    private double WorthOf(in Visit visit)
    {
        double worth = 0;
        Release(visit);
        var targets = TargetsOf(visit);
        var worths = _planner.Windows.WorthsOf(_planner.Windows.All[visit.Window]);
        for (int index = 0; index < targets.Length; index++)
        {
            float price = _order.Targets.Prices.Items[targets[index]];
            worth += Math.Max(0, _valuation.WorthOf(targets[index], price, Earning.WorthAt(worths, index)));
        }

        Hold(visit);
        return worth;
    }

    /// <summary>Once the ant settles, what is left of the satellite's resources is of no use to any other.</summary>
    private Tariff ChargeAt(int orbit) => _order.Sweep.Settles
        ? new(PerObservation: 0.9 * _order.Tariffs.Items[orbit].OfFleet)
        : _order.Tariffs.Items[orbit].All;

    /// <summary>What a visit costs a satellite that cannot downlink meanwhile.</summary>
    private double ContactLost(in StareWindow window, int orbit)
    {
        double perS = _order.Sweep.Settles ? 0 : _order.Tariffs.Items[orbit].OfContact, stepS = _planner.StepS;
        return perS == 0
            ? 0
            : perS * _recorder!.ContactLostS(
                window.First * stepS, (window.Last + window.Steps) * stepS, window.Steps * stepS);
    }

    /// <summary>The places that hold the stretch's visits, and perhaps a few of its neighbours'.</summary>
    private (int First, int Until) PlacesOfStretch()
    {
        var windows = _planner.Windows.All;
        int last = 0;
        foreach (ref readonly var window in windows.AsSpan(_offers.From.._offers.Until))
        {
            last = Math.Max(last, window.Last);
        }

        return (_sequence.PlaceAfter(windows[_offers.From].First - 1), _sequence.PlaceAfter(last));
    }

    private ReadOnlySpan<Visit> VisitsOfStretch()
    {
        var (first, until) = PlacesOfStretch();
        return _sequence.Visits[first..until];
    }

    private ReadOnlySpan<int> TargetsOf(in Visit visit) =>
        _planner.Windows.TargetsOf(_planner.Windows.All[visit.Window]);

    private void Release(in Visit visit)
    {
        foreach (int target in TargetsOf(visit))
        {
            _valuation.Release(target);
        }
    }

    private void Hold(in Visit visit)
    {
        foreach (int target in TargetsOf(visit))
        {
            _valuation.Hold(target);
        }
    }
}
