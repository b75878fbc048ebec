using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Improvement;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Paths;
using SatSched.Solver.Pricing;
using SatSched.Solver.Searching;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// Rebuilds a satellite's strips one track at a time: values the track's chances, runs the path programme on them,
/// holds its path to the limits, and keeps the better of that and the old plan, after local search.
/// </summary>
internal sealed class SatelliteBuilder(Problem problem)
{
    // The share by which a worth is shaken, so that satellites in the same position do not make the same choice.
    private const double Noise = 0.01;

    // A trace of a price even on plentiful resources, so that of two equal paths the thriftier wins.
    private const double LeastTariff = 0.002;
    private const double ChargedShare = 0.1;

    // A target that nobody captures pulls with this share of the pressure, or all satellites of a round would chase it.
    private const double UnclaimedPull = 0.3;
    private const int Unclaimed = -1;

    private readonly PathProgramme _programme = new();
    private readonly LocalSearch _search = new();
    private readonly AntWindow _window = new();

    // By target: 1 if another satellite keeps it, plus how often this one captures it; or else Unclaimed.
    private readonly int[] _covers = new int[problem.Priorities.Length];
    private readonly List<Strip> _strips = [];
    private readonly List<int> _chances = [];
    private readonly List<int> _captured = [];
    private Offer[] _offers = [];
    private int[] _chanceOfOffer = [];

    public ConstructionReply Build(ConstructionOrder order, CancellationToken cancellation)
    {
        var tracks = problem.TracksOf[order.Satellite];
        var random = new RandomStream(order.Sweep.Seed, order.Sweep.Number, order.Ant, order.Satellite);
        CountCovers(order);
        _window.Open(order, problem.ChanceCountOf[order.Satellite]);
        _captured.Clear();

        var timeline = new SatelliteTimeline(tracks, order.Strips.Items);
        var demand = new PathUse[tracks.Length];
        int[] turns = [.. Enumerable.Range(0, tracks.Length)];
        random.Shuffle(turns.AsSpan());
        foreach (int turn in turns)
        {
            cancellation.ThrowIfCancellationRequested();
            demand[turn] = Rebuild(order, tracks[turn], timeline, ref random);
        }

        return new ConstructionReply(
            order.Satellite,
            order.Ant,
            new(timeline.Strips),
            new(CollectionsMarshal.AsSpan(_captured)),
            _window.Close(),
            new(demand));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountCovers(ConstructionOrder order)
    {
        var taken = new TargetSet(order.Targets.Taken);
        for (int target = 0; target < _covers.Length; target++)
        {
            _covers[target] = taken.Contains(target) ? 1 : Unclaimed;
        }

        foreach (int target in order.Kept.Items)
        {
            _covers[target] = 0;
        }

        foreach (ref readonly var strip in order.Strips.Items)
        {
            var track = problem.Tracks[strip.Track];
            foreach (int chance in CapturedBy(track, new(in strip)))
            {
                _covers[track.Chances[chance].Target]++;
            }
        }
    }

    private PathUse Rebuild(ConstructionOrder order, Track track, SatelliteTimeline timeline, ref RandomStream random)
    {
        int first = track.FirstChance - problem.TracksOf[order.Satellite][0].FirstChance;
        var gap = timeline.GapFor(track);
        foreach (int chance in CapturedBy(track, gap.Strips))
        {
            _covers[track.Chances[chance].Target]--;
        }

        bool scouts = (order.Sweep.Number + track.Index + order.Ant) % order.Sweep.ScoutEvery == 0;
        int count = Gather(order, track, gap, first, scouts, ref random);
        var path = Plan(order, track, gap, count, ref random);
        _strips.Clear();
        _search.Runs.AppendStrips(track.Index, _strips);
        timeline.Replace(gap, CollectionsMarshal.AsSpan(_strips));
        foreach (int offer in path.Members)
        {
            _window.Refresh(first + _chanceOfOffer[offer]);
        }

        foreach (int chance in CapturedBy(track, CollectionsMarshal.AsSpan(_strips)))
        {
            int target = track.Chances[chance].Target;
            _covers[target] = Math.Max(_covers[target], 0) + 1;
            _captured.Add(target);
            _window.Refresh(first + chance);
        }

        return path.Use;
    }

    /// <summary>Leaves the track's new plan in the local search, and returns the programme's path.</summary>
    private BestPath Plan(ConstructionOrder order, Track track, in Gap gap, int offers, ref RandomStream random)
    {
        var (sweep, limits) = (order.Sweep, track.Limits);
        var tariff = order.Tariffs.Items[track.Index - problem.TracksOf[order.Satellite][0].Index];
        double least = LeastTariff * sweep.TypicalPerSecond;
        tariff = tariff with { PerSecond = tariff.PerSecond + least, PerDegree = tariff.PerDegree + least };

        // What an orbit leaves unused is lost, but storage over the horizon can serve another orbit.
        var charge = tariff.Times(sweep.Settles ? 1e-3 : ChargedShare);
        double horizonCharge = sweep.Settles ? 0 : (1 - ChargedShare) * order.HorizonPrice;
        charge = charge with { PerSecond = charge.PerSecond + horizonCharge };
        var terms =
            new TrackTerms(limits, gap.SecondsAllowed, tariff, charge, sweep.TypicalPriority, sweep.LocalSearch);
        _search.Reset(_offers, offers, terms, new RandomStream((long)random.NextBits()));
        _search.Adopt(gap.Strips);

        // The grid differs from sweep to sweep, so that no roll is always missed.
        double stepDeg = limits.StepDeg(sweep.CellsPerView * (1 + (0.3 * random.Uniform())));
        var query = PathQuery.For(limits, tariff, stepDeg, optimistic: false, counted: true);
        var path = _programme.Solve(_offers.AsSpan(0, offers), query);
        _search.Try(path);
        _search.Improve();
        return path;
    }

    /// <summary>
    /// Fills the offers with the chances in the ant's window that are worth something and can be reached.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Gather(
        ConstructionOrder order, Track track, in Gap gap, int first, bool scouts, ref RandomStream random)
    {
        var levels = _window.Levels.Slice(first, track.Chances.Length);
        var sweepsLeft = _window.SweepsLeft.Slice(first, track.Chances.Length);
        if (_offers.Length < levels.Length)
        {
            (_offers, _chanceOfOffer) = (new Offer[levels.Length], new int[levels.Length]);
        }

        var sweep = order.Sweep;
        var prices = order.Targets.Prices.Items;
        double[] priorities = problem.Priorities;
        double longestS = track.Limits.StripsPerOrbit == 0 ? 0 : track.Limits.MaxOnS + Problem.Slack;
        double attraction = sweep.Attraction / byte.MaxValue;
        int count = 0;
        for (int index = 0; index < levels.Length; index++)
        {
            if ((levels[index] | sweepsLeft[index]) == 0 && !scouts)
            {
                continue;
            }

            ref readonly var chance = ref track.Chances[index];
            double price = prices[chance.Target], priority = priorities[chance.Target];
            double push = sweep.Pressure * (price + Market.TargetFloor(priority, sweep.TypicalPriority));
            int covers = _covers[chance.Target];
            double pull = covers > 0 ? -1 : covers == Unclaimed ? UnclaimedPull : 1;
            double worth = double.MinNative(priority, price + (pull * push));
            if (worth <= 0)
            {
                continue;
            }

            var (low, high) = gap.Rolls(chance);
            if (low <= high + Hull.RollSlack && chance.OffS - chance.StartS <= longestS)
            {
                worth *= 1 + (attraction * levels[index]) + (Noise * ((2 * random.Uniform()) - 1));
                _chanceOfOffer[count] = index;
                _offers[count] =
                    new Offer(count++, track.EndRanks[index], chance.StartS, chance.OffS, low, high, worth);
            }
        }

        return count;
    }

    private ReadOnlySpan<int> CapturedBy(Track track, ReadOnlySpan<Strip> strips)
    {
        _chances.Clear();
        foreach (ref readonly var strip in strips)
        {
            track.AppendCaptured(strip, _chances);
        }

        return CollectionsMarshal.AsSpan(_chances);
    }
}
