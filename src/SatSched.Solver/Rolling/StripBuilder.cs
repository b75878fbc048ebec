using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Pricing;
using SatSched.Solver.Rolling.Improvement;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Rolling;

/// <summary>
/// Rebuilds a satellite's strips one orbit at a time: values the orbit's windows, runs the path programme on them,
/// holds its path to the limits, and keeps the better of that and the old plan, after local search.
/// </summary>
internal sealed class StripBuilder
{
    // A trace of a price even on plentiful resources, so that of two equal paths the thriftier wins.
    private const double LeastTariff = 0.002;
    private const double ChargedShare = 0.1;
    private const int RowsPerStrip = 5;

    // The share by which an emptied orbit's worths are shaken. Above 1, it overlooks some windows altogether.
    private const double RestartShake = 1.2;

    // How often an orbit is planned again with less of a level before it keeps its old strips.
    private const int MostRetries = 5;

    private readonly PathProgramme _programme = new();
    private readonly ExactPolish _polish = new();
    private readonly LocalSearch _search = new();
    private readonly CellFitting _cells = new();
    private readonly List<Strip> _strips = [];
    private readonly List<Strip> _oldStrips = [];
    private readonly List<Strip> _roughStrips = [];
    private readonly List<int> _captured = [];
    private Offer[] _offers = [];
    private int[] _windowOfOffer = [];
    private RollingPlanner _planner = null!;
    private ConstructionOrder _order = null!;
    private Valuation _valuation = null!;
    private StripLevels _levels = null!;
    private StripEnds _ends = null!;
    private RandomStream _random;
    private double _shake;

    public SatellitePlan Build(
        RollingPlanner planner,
        ConstructionOrder order,
        Valuation valuation,
        PathUse[] demand,
        CancellationToken cancellation)
    {
        (_planner, _order, _valuation) = (planner, order, valuation);
        _random = new RandomStream(order.Sweep.Seed, order.Sweep.Number, order.Ant, order.Satellite);
        var sequence = new StripSequence(planner.Orbits, planner.Opening, order.Plan.As<Strip>());
        (_levels, _ends) = (new(planner, order.Plan), new(planner.Hours, IsWorthwhile));
        var restarted = _random.Uniform() < order.Sweep.RestartShare ? Restart(sequence) : [];
        TrimToLevels(sequence);
        int[] turns = [.. Enumerable.Range(0, demand.Length)];
        _random.Shuffle(turns.AsSpan());
        foreach (int turn in turns)
        {
            cancellation.ThrowIfCancellationRequested();
            _shake = restarted.Contains(planner.Orbits[turn]) ? RestartShake : 0;
            demand[turn] = Rebuild(planner.Orbits[turn], order.Tariffs.Items[turn], sequence);
        }

        return order.Plan.With(sequence.Strips);
    }

    /// <summary>Empties a random run of orbits, so that they can share out their time and storage anew.</summary>
    private RollingOrbit[] Restart(StripSequence sequence)
    {
        int count = _planner.Orbits.Length, length = Math.Min(count, 2 + _random.Below(count));
        var orbits = _planner.Orbits.AsSpan(_random.Below(count - length + 1), length).ToArray();
        foreach (var orbit in orbits)
        {
            var slot = Release(orbit, sequence);
            sequence.Replace(slot.First, slot.Strips.Length, []);
        }

        return orbits;
    }

    private Slot Release(RollingOrbit orbit, StripSequence sequence)
    {
        var slot = sequence.SlotFor(orbit);
        foreach (int target in TargetsOf(orbit, slot.Strips))
        {
            _valuation.Release(target);
        }

        return slot;
    }

    /// <summary>After antenna time was taken away: drops the strips that are worth least for their time.</summary>
    private void TrimToLevels(StripSequence sequence)
    {
        List<int> targets = [];
        List<float> worths = [];
        while (_levels.FirstOverrun(sequence.Strips) is var (_, overrun))
        {
            int cheapest = Enumerable.Range(overrun.From, overrun.Until - overrun.From).MinBy(WorthPerS);
            WorthPerS(cheapest);
            targets.ForEach(_valuation.Release);
            sequence.Replace(cheapest, 1, []);
        }

        double WorthPerS(int place)
        {
            var strip = sequence.Strips[place];
            targets.Clear();
            worths.Clear();
            _planner.OrbitAt(strip.Orbit).AppendTargets(strip, targets, worths);
            targets.ForEach(_valuation.Release);
            double worth = targets.Zip(worths, (target, worth) =>
                Math.Max(0, _valuation.WorthOf(target, _order.Targets.Prices.Items[target], worth))).Sum();
            targets.ForEach(_valuation.Hold);
            return worth / strip.Seconds;
        }
    }

    private PathUse Rebuild(RollingOrbit orbit, in OrbitTariff prices, StripSequence sequence)
    {
        var slot = Release(orbit, sequence);
        if (orbit.Cells is not null)
        {
            _cells.Open(orbit, _valuation, _order.Targets.Prices);
        }

        int offers = Gather(orbit, slot, _order.Sweep.Settles ? 0 : prices.OfContact);
        var terms = TermsOf(orbit.Limits, prices, slot.SecondsAllowed);
        var random = new RandomStream((long)_random.NextBits());

        // The grid differs from sweep to sweep, so that no roll is always missed.
        double cells = Generation.Between(10, 18, _order.Sweep.Progress) * (1 + (0.3 * _random.Uniform()));
        var query = PathQuery.ForAnt(orbit.Limits, prices, LeastTariff * _order.Sweep.TypicalPerSecond, cells);
        bool mayPolish = orbit.Cells is null && !_valuation.Scouts(orbit);
        query = _polish.Open(query, prices.OfOrbit, mayPolish ? ExactPolish.WorkFor(_order.Sweep, offers) : 0);
        var path = _programme.Solve(_offers.AsSpan(0, offers), query);
        Replace(orbit, slot, sequence, offers, terms, path, random);
        foreach (int offer in path.Members)
        {
            _valuation.AntWindow.Refresh(orbit.FirstWindow + _windowOfOffer[offer]);
        }

        foreach (int target in TargetsOf(orbit, CollectionsMarshal.AsSpan(_strips)))
        {
            _valuation.Hold(target);
        }

        foreach (int window in WindowsOf(orbit, CollectionsMarshal.AsSpan(_strips)))
        {
            _valuation.AntWindow.Refresh(orbit.FirstWindow + window);
        }

        return path.Use;
    }

    private OrbitTerms TermsOf(RollingLimits limits, in OrbitTariff prices, double secondsAllowed)
    {
        var sweep = _order.Sweep;
        double least = LeastTariff * sweep.TypicalPerSecond;
        var tariff = limits.WithTurns(prices.All).Plus(new(least, least));

        // What an orbit leaves unused of its own is lost, but the satellite's and the fleet's can serve another orbit.
        var charge = tariff.Times(sweep.Settles ? 1e-3 : ChargedShare)
            .Plus(limits.WithTurns(prices.OfSatellite).Times(sweep.Settles ? 0 : 1 - ChargedShare))
            .Plus(new(PerObservation: (1 - ChargedShare) * prices.OfFleet));
        return new OrbitTerms(limits, secondsAllowed, tariff, charge, sweep.TypicalPriority, sweep.LocalSearch);
    }

    /// <summary>Puts the orbit's new strips into the sequence, and leaves them in <see cref="_strips"/>.</summary>
    private void Replace(
        RollingOrbit orbit,
        in Slot slot,
        StripSequence sequence,
        int offers,
        OrbitTerms terms,
        BestPath path,
        RandomStream random)
    {
        _oldStrips.Clear();
        _oldStrips.AddRange(slot.Strips);
        for (int retries = 0, held = _oldStrips.Count; ; retries++, held = _strips.Count)
        {
            _strips.Clear();
            if (retries > MostRetries)
            {
                _strips.AddRange(_oldStrips);
                sequence.Replace(slot.First, held, CollectionsMarshal.AsSpan(_strips));
                return;
            }

            _search.Reset(_offers, offers, terms, random);
            _search.Adopt(_ends.Padded(orbit, _oldStrips));
            _search.Try(path);
            if (retries == 0)
            {
                _polish.Improve(_search, _programme, _offers.AsSpan(0, offers));
            }

            _search.Improve();
            _search.Runs.AppendStrips(orbit.Index, _strips);
            _ends.CutToNeed(orbit, CollectionsMarshal.AsSpan(_strips));
            if (orbit.Cells is not null)
            {
                FitToCells(orbit.Limits, slot, terms.Charge);
            }

            sequence.Replace(slot.First, held, CollectionsMarshal.AsSpan(_strips));
            if (_levels.FirstOverrun(sequence.Strips) is not var (level, overrun))
            {
                return;
            }

            // The estimate of the drain is rough, so each retry cuts deeper.
            var drain = orbit.Limits.WithTurns(level.Rates);
            double drained = drain.Of(_search.Runs.Seconds, _search.Runs.Degrees, _search.Runs.Count);
            terms = terms with { Drain = drain, DrainAllowed = (drained - overrun.Amount) * (1 - (0.02 * retries)) };
        }
    }

    private bool IsWorthwhile(RollWindow window) => window.Target >= 0
        ? _valuation.WorthOf(window.Target, _order.Targets.Prices.Items[window.Target], window.Worth) > 0
        : _cells.WorthOfTile(~window.Target) > 0;

    /// <summary>The local search saw only tiles, so by the cells the old strips may still be the better ones.</summary>
    private void FitToCells(RollingLimits limits, in Slot slot, in Tariff charge)
    {
        _roughStrips.Clear();
        _roughStrips.AddRange(_strips);
        var strips = CollectionsMarshal.AsSpan(_strips);
        _cells.Fit(strips, slot.Before, slot.After);
        var totals = _strips.Aggregate(default(StripTotals), (sum, strip) => sum.With(strip));
        if (!new Allowance(limits).CoversOrbit(totals))
        {
            _roughStrips.CopyTo(strips);
        }
        else if (_planner.HasAnyTimes)
        {
            double spareS = Math.Min(slot.SecondsAllowed - totals.Seconds, new Allowance(limits).EnergyLeftS(totals));
            _cells.Stretch(strips, slot, _planner.Hours, spareS, charge.PerSecond);
        }

        if (_cells.ValueOf(CollectionsMarshal.AsSpan(_oldStrips), charge) > _cells.ValueOf(strips, charge))
        {
            _strips.Clear();
            _strips.AddRange(_oldStrips);
        }
    }

    /// <summary>
    /// Fills the offers with the windows in the ant window that are worth something and can be reached.
    /// </summary>
    /// <param name="perContactS">What a second of contact is worth, where an observation may rule one out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Gather(RollingOrbit orbit, in Slot slot, double perContactS)
    {
        var valuation = _valuation;
        var levels = valuation.AntWindow.Levels.Slice(orbit.FirstWindow, orbit.WindowCount);
        var sweepsLeft = valuation.AntWindow.SweepsLeft.Slice(orbit.FirstWindow, orbit.WindowCount);
        if (_offers.Length < levels.Length)
        {
            (_offers, _windowOfOffer) = (new Offer[levels.Length], new int[levels.Length]);
        }

        var prices = _order.Targets.Prices.Items;
        double longestS = orbit.Limits.StripsPerOrbit == 0 ? 0 : orbit.Limits.MaxOnS + Problem.Slack;
        bool scouts = valuation.Scouts(orbit);
        int count = 0;
        for (int index = 0; index < levels.Length; index++)
        {
            if ((levels[index] | sweepsLeft[index]) == 0 && !scouts)
            {
                continue;
            }

            ref readonly var window = ref orbit.Windows[index];
            double worth = window.Target >= 0
                ? valuation.WorthOf(window.Target, prices[window.Target], window.Worth)
                : _cells.WorthOfTile(~window.Target);
            if (perContactS > 0 && worth > 0)
            {
                // A strip takes a row of tiles at once, and many rows at a time.
                double lostS = _levels.Recorder!.ContactLostS(window.StartS, window.OffS, window.OffS - window.StartS);
                worth -= perContactS * lostS / (window.Target >= 0 ? 1 : OrbitCells.TilesPerView * RowsPerStrip);
            }

            worth *= _shake > 0 ? 1 + (_shake * ((2 * _random.Uniform()) - 1)) : 1;
            if (worth <= 0)
            {
                continue;
            }

            var (low, high) = slot.Rolls(window);
            if (low <= high + Hull.RollSlack && window.OffS - window.StartS <= longestS)
            {
                worth *= window.Target >= 0 && valuation.IsRequired(window.Target)
                    ? 1
                    : valuation.Appeal(levels[index], ref _random);
                _windowOfOffer[count] = index;
                _offers[count] =
                    new Offer(count++, orbit.EndRanks[index], window.StartS, window.OffS, low, high, worth);
            }
        }

        return count;
    }

    private ReadOnlySpan<int> WindowsOf(RollingOrbit orbit, ReadOnlySpan<Strip> strips)
    {
        _captured.Clear();
        foreach (ref readonly var strip in strips)
        {
            orbit.AppendCaptured(strip, _captured);
        }

        return CollectionsMarshal.AsSpan(_captured);
    }

    private ReadOnlySpan<int> TargetsOf(RollingOrbit orbit, ReadOnlySpan<Strip> strips)
    {
        _captured.Clear();
        foreach (ref readonly var strip in strips)
        {
            orbit.AppendTargets(strip, _captured);
        }

        return CollectionsMarshal.AsSpan(_captured);
    }
}
