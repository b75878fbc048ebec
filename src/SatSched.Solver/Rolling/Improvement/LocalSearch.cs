using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Rolling.Improvement;

/// <summary>
/// Improves one orbit's plan on continuous rolls and under its exact limits. Every move changes a trial copy, trims it
/// to the limits, and is kept if the trial is then worth more.
/// </summary>
internal sealed class LocalSearch
{
    private const int MostMoves = 30;
    private const double RefillShare = 0.05;

    // How many cuts are drawn for each one made: more for a whole path than after a single move.
    private const int DrawsForPath = 12;
    private const int DrawsForMove = 3;

    private readonly List<int> _members = [];
    private OrbitPlan _plan = new();
    private OrbitPlan _trial = new();
    private Offer[] _offers = [];
    private int _count;
    private OrbitTerms _terms;
    private RandomStream _random;
    private (double Rank, int Offer)[] _fillers = [];

    private enum Cut
    {
        Head,
        Tail,
        Whole,
    }

    public RollChain Runs => _plan.Runs;

    /// <summary>The plan's worth, less a tariff.</summary>
    public double ValueAt(in Tariff tariff) => _plan.Worth - tariff.Of(Runs.Seconds, Runs.Degrees, Runs.Count);

    /// <summary>Starts on an empty plan.</summary>
    public void Reset(Offer[] offers, int count, in OrbitTerms terms, RandomStream random)
    {
        (_offers, _count, _terms, _random) = (offers, count, terms, random);
        _plan.Reset(offers, count, terms);
        _trial.Reset(offers, count, terms);
        if (_fillers.Length < count)
        {
            _fillers = new (double, int)[2 * count];
        }
    }

    /// <summary>Takes up earlier strips, each cut down to the offers that it captures.</summary>
    public void Adopt(ReadOnlySpan<Strip> strips)
    {
        int next = 0;
        foreach (var strip in strips)
        {
            while (next < _count && _offers[next].StartS < strip.StartS)
            {
                next++;
            }

            _plan.Impose(FreeWithin(_plan, next, strip.EndS, strip.RollDeg));
        }

        Finish(_plan);
    }

    /// <summary>Tries the programme's path in place of the plan. Its members are indices of offers.</summary>
    public void Try(BestPath path)
    {
        _trial.Clear();
        for (int strip = path.Strips - 1; strip >= 0; strip--)
        {
            _trial.Impose(path.MembersOf(strip));
        }

        Finish(_trial);
        KeepIfBetter();
    }

    /// <summary>
    /// Tries moves at random: mostly to bring in one offer, and now and then to spend a run's resources anew.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve()
    {
        for (int moves = _terms.Improves ? Math.Min(MostMoves, _count) : 0; moves > 0; moves--)
        {
            if (_plan.Runs.Count > 0 && _random.Uniform() < RefillShare)
            {
                _trial.CopyFrom(_plan);
                _trial.Drop(1 + _random.Below(_plan.Runs.Count));
                Fill(_trial);
                KeepIfBetter();
                continue;
            }

            int offer = _random.Below(_count);
            if (_plan.Takes(offer))
            {
                continue;
            }

            int after = _plan.Runs.PlaceAfter(_offers[offer].StartS);
            double cost = _plan.CheapestQuote(offer, after, _terms.Tariff, mustFit: false, out var quote);
            if (double.IsInfinity(cost))
            {
                _trial.CopyFrom(_plan);
                Force(offer, after);
            }
            else if (_offers[offer].Worth > cost - (0.3 * _terms.TypicalWorth))
            {
                _trial.CopyFrom(_plan);
                _trial.Take(offer, quote);
            }
            else
            {
                continue;
            }

            TrimToLimits(_trial, DrawsForMove, spared: offer);
            KeepIfBetter();
        }
    }

    private void Finish(OrbitPlan plan)
    {
        TrimToLimits(plan, DrawsForPath, spared: -1);
        if (_terms.Improves)
        {
            Fill(plan);
        }
    }

    private void KeepIfBetter()
    {
        if (Score(_trial) > Score(_plan))
        {
            (_plan, _trial) = (_trial, _plan);
        }
    }

    private double Score(OrbitPlan plan) =>
        plan.Worth - _terms.Charge.Of(plan.Runs.Seconds, plan.Runs.Degrees, plan.Runs.Count);

    /// <summary>
    /// Takes an offer that the plan has no room for: in a run of its own, or by rolling a neighbour over to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Force(int offer, int after)
    {
        ref var wanted = ref _offers[offer];
        double width = wanted.HighDeg - wanted.LowDeg;
        double startS = wanted.StartS, endS = wanted.EndS, roll = wanted.LowDeg + (_random.Uniform() * width);
        int place = after - _random.Below(2);
        if (place > 0 && place <= _trial.Runs.Count && _random.Below(4) > 0)
        {
            ref var run = ref _trial.Runs[place];
            if (Math.Max(run.Hull.LowDeg - wanted.HighDeg, wanted.LowDeg - run.Hull.HighDeg) < width)
            {
                roll = Math.Min(Math.Max(run.LazyDeg, wanted.LowDeg), wanted.HighDeg);
                startS = Math.Max(Math.Min(startS, run.Hull.StartS), endS - _trial.LongestRunS);
                endS = Math.Min(Math.Max(endS, run.Hull.EndS), startS + _trial.LongestRunS);
                _trial.Drop(place);
            }
        }

        int first = offer;
        while (first > 0 && _offers[first - 1].StartS >= startS)
        {
            first--;
        }

        _trial.Impose(FreeWithin(_trial, first, endS, roll));
    }

    /// <summary>
    /// The offers from this one on that are not taken, and that a strip of this end and roll captures.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> FreeWithin(OrbitPlan plan, int first, double endS, double roll)
    {
        _members.Clear();
        for (int index = first; index < _count && _offers[index].StartS < endS; index++)
        {
            ref var offer = ref _offers[index];
            bool inView = (offer.LowDeg <= roll + Hull.RollSlack) & (roll <= offer.HighDeg + Hull.RollSlack);
            if (inView && offer.EndS <= endS && !plan.Takes(index))
            {
                _members.Add(index);
            }
        }

        return CollectionsMarshal.AsSpan(_members);
    }

    /// <summary>
    /// Cuts ends off runs, or drops runs, until the limits hold: each time the cheapest of a few drawn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TrimToLimits(OrbitPlan plan, int draws, int spared)
    {
        while (plan.Runs.Count > 0 && !plan.Fits())
        {
            (double Loss, int Place, double FromS, double ToS) best = (double.PositiveInfinity, 0, 0, 0);
            bool whole = plan.HasTooManyRuns;
            for (int draw = 0; draw < draws; draw++)
            {
                int place = 1 + _random.Below(plan.Runs.Count);
                ref var run = ref plan.Runs[place];
                (double fromS, double toS) = (whole ? Cut.Whole : (Cut)_random.Below(3)) switch
                {
                    Cut.Head => (Math.BitIncrement(run.Hull.StartS), run.Hull.EndS),
                    Cut.Tail => (run.Hull.StartS, Math.BitDecrement(run.Hull.EndS)),
                    _ => (run.Hull.EndS, run.Hull.EndS),
                };
                double lost = 0;
                var kept = Hull.Empty;
                for (int member = run.First; member <= run.Last; member = plan.NextMember(run, member))
                {
                    ref var offer = ref _offers[member];
                    if (offer.StartS >= fromS && offer.EndS <= toS)
                    {
                        kept = kept.With(offer);
                    }
                    else
                    {
                        lost += member == spared ? 1e6 * offer.Worth : offer.Worth;
                    }
                }

                double loss = whole ? lost : lost / (run.Hull.Seconds - double.MaxNative(0, kept.Seconds) + 1e-3);
                best = loss < best.Loss ? (loss, place, fromS, toS) : best;
            }

            plan.Trim(best.Place, best.FromS, best.ToS);
        }
    }

    /// <summary>Takes every offer that still fits, those that bring the most for their cost first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(OrbitPlan plan)
    {
        int count = 0;
        for (int offer = 0, after = 1; offer < _count; offer++)
        {
            after = plan.Runs.PlaceAfter(_offers[offer].StartS, after);
            double cost = plan.Takes(offer)
                ? double.PositiveInfinity
                : plan.CheapestQuote(offer, after, _terms.Tariff, mustFit: true, out _);
            if (double.IsFinite(cost))
            {
                _fillers[count++] = (-_offers[offer].Worth / ((0.5 * _terms.TypicalWorth) + cost), offer);
            }
        }

        var fillers = _fillers.AsSpan(0, count);
        fillers.Sort();
        foreach (var (_, offer) in fillers)
        {
            int after = plan.Runs.PlaceAfter(_offers[offer].StartS);
            if (double.IsFinite(plan.CheapestQuote(offer, after, _terms.Tariff, mustFit: true, out var quote))
                && _offers[offer].Worth > _terms.Charge.Of(quote.Seconds, quote.Degrees, quote.Strips))
            {
                plan.Take(offer, quote);
            }
        }
    }
}
