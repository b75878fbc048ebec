using System.Numerics;
using System.Runtime.CompilerServices;
using SatSched.Solver.Model;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Rolling.Improvement;

/// <summary>A way to take one more offer: into the run at a place, or as a new run there, and what that adds.</summary>
internal readonly record struct Quote(int Place, bool Joins, double Seconds, double Degrees)
{
    public int Strips => Joins ? 0 : 1;
}

/// <summary>
/// The offers that one orbit takes, grouped into runs. It always keeps the rules of capture, on-time and transition;
/// it may exceed the resource limits, and says when it does.
/// </summary>
internal sealed class OrbitPlan
{
    // Resources this far over a limit count as within it. Far below the verifier's tolerance in any likely unit.
    private const double Slack = 1e-10;

    private Offer[] _offers = [];
    private ulong[] _taken = [];
    private int _words;
    private RollingLimits _limits = null!;
    private double _secondsAllowed;
    private Tariff _drain;
    private double? _drainAllowed;

    public RollChain Runs { get; } = new();

    /// <summary>Of the offers taken.</summary>
    public double Worth { get; private set; }

    public double LongestRunS { get; private set; }

    public bool HasTooManyRuns => Runs.Count > _limits.StripsPerOrbit;

    /// <summary>Starts on another orbit, with nothing taken.</summary>
    /// <param name="offers">In order of start; each can be a run by itself.</param>
    /// <param name="count">How many of them there are.</param>
    /// <param name="terms">What it is held to.</param>
    public void Reset(Offer[] offers, int count, in OrbitTerms terms)
    {
        (_offers, _words, _limits, _secondsAllowed) = (offers, (count / 64) + 1, terms.Limits, terms.SecondsAllowed);
        (_drain, _drainAllowed) = (terms.Drain, terms.DrainAllowed);
        LongestRunS = _limits.MaxOnS + Problem.Slack;
        if (_taken.Length < _words)
        {
            _taken = new ulong[2 * _words];
        }

        Clear();
    }

    public void Clear()
    {
        Array.Clear(_taken, 0, _words);
        Runs.Reset(_limits);
        Worth = 0;
    }

    /// <summary>Both plans were reset with the same arguments.</summary>
    public void CopyFrom(OrbitPlan other)
    {
        other._taken.AsSpan(0, _words).CopyTo(_taken);
        Runs.CopyFrom(other.Runs);
        Worth = other.Worth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(int offer) => (_taken[offer >> 6] & (1UL << offer)) != 0;

    /// <summary>The member of a run that follows this one, or <see cref="int.MaxValue"/> after its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextMember(in Run run, int member)
    {
        if (member == run.Last)
        {
            return int.MaxValue;
        }

        int word = ++member >> 6;
        ulong bits = _taken[word] >> member << member;
        while (bits == 0)
        {
            bits = _taken[++word];
        }

        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>Whether the resource limits hold with this much more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(double seconds = 0, double degrees = 0, int strips = 0) =>
        Runs.Seconds + seconds <= _secondsAllowed + Slack
        && Runs.Count + strips <= _limits.StripsPerOrbit
        && ((Runs.Seconds + seconds) * _limits.EnergyPerS) + ((Runs.Degrees + degrees) * _limits.EnergyPerDeg)
            <= _limits.EnergyPerOrbit + Slack
        && (_drainAllowed is not { } allowed
            || _drain.Of(Runs.Seconds + seconds, Runs.Degrees + degrees, Runs.Count + strips) <= allowed);

    /// <summary>
    /// The cheapest way to take an offer that disturbs no other; its cost is infinite if there is none.
    /// </summary>
    /// <param name="offer">Not taken.</param>
    /// <param name="after">The place of the first run that starts after it.</param>
    /// <param name="tariff">What to compare the ways by.</param>
    /// <param name="mustFit">Whether the resource limits must hold too.</param>
    /// <param name="best">The way.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CheapestQuote(int offer, int after, in Tariff tariff, bool mustFit, out Quote best)
    {
        ref var wanted = ref _offers[offer];
        double least = double.PositiveInfinity;
        best = default;

        // Join the run before, join the run after, or stand between them.
        for (int way = after > 1 ? 0 : 1; way < 3; way++)
        {
            bool joins = way < 2;
            int place = way == 0 ? after - 1 : after;
            var hull = (joins ? Runs[place].Hull : Hull.Empty).With(wanted);
            double seconds = hull.Seconds - (joins ? Runs[place].Hull.Seconds : 0);
            if (!hull.HasRoll || hull.Seconds > LongestRunS || (joins && place > Runs.Count)
                || (mustFit && Runs.Seconds + seconds > _secondsAllowed + Slack))
            {
                continue;
            }

            double degrees = Runs.DegreesWith(place - 1, hull, joins ? place + 1 : place);
            var quote = new Quote(place, joins, seconds, degrees - Runs.Degrees);
            double cost = tariff.Of(quote.Seconds, quote.Degrees, quote.Strips);
            if (degrees >= 0 && cost < least && (!mustFit || Fits(quote.Seconds, quote.Degrees, quote.Strips)))
            {
                (least, best) = (cost, quote);
            }
        }

        return least;
    }

    public void Take(int offer, in Quote quote)
    {
        Mark(offer);
        if (quote.Joins)
        {
            ref var run = ref Runs[quote.Place];
            (run.First, run.Last) = (Math.Min(run.First, offer), Math.Max(run.Last, offer));
            run.Hull = run.Hull.With(_offers[offer]);
        }
        else
        {
            Runs.Insert(quote.Place, offer, offer, Hull.Empty.With(_offers[offer]));
        }

        Runs.Refresh();
    }

    /// <summary>Makes one run of these offers, and trims its neighbours until it can be reached and left.</summary>
    /// <param name="members">In order of start, and none taken. Nothing happens unless they can share a strip.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Impose(ReadOnlySpan<int> members)
    {
        var hull = Hull.Empty;
        foreach (int member in members)
        {
            hull = hull.With(_offers[member]);
        }

        if (members.IsEmpty || !hull.HasRoll || hull.Seconds > LongestRunS)
        {
            return;
        }

        int after;
        while (Runs.DegreesWith((after = Runs.PlaceAfter(hull.StartS)) - 1, hull, after) < 0)
        {
            if (Runs.DegreesWith(after - 1, hull, Runs.Count + 1) < 0)
            {
                double clashS = Math.Min(Runs[after - 1].Hull.EndS, hull.StartS);
                Trim(after - 1, double.NegativeInfinity, Math.BitDecrement(clashS));
            }
            else
            {
                double clashS = Math.Max(Runs[after].Hull.StartS, hull.EndS);
                Trim(after, Math.BitIncrement(clashS), double.PositiveInfinity);
            }
        }

        foreach (int member in members)
        {
            Mark(member);
        }

        Runs.Insert(after, members[0], members[^1], hull);
        Runs.Refresh();
    }

    /// <summary>
    /// Gives up the members of a run that do not lie within these times, and the run if none is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trim(int place, double fromS, double toS)
    {
        ref var run = ref Runs[place];
        var kept = new Run { First = -1, Hull = Hull.Empty };
        for (int member = run.First; member <= run.Last; member = NextMember(run, member))
        {
            ref var offer = ref _offers[member];
            if (offer.StartS >= fromS && offer.EndS <= toS)
            {
                (kept.First, kept.Last) = (kept.First < 0 ? member : kept.First, member);
                kept.Hull = kept.Hull.With(offer);
            }
            else
            {
                _taken[member >> 6] &= ~(1UL << member);
                Worth -= offer.Worth;
            }
        }

        run = kept;
        if (kept.First < 0)
        {
            Runs.RemoveAt(place);
        }

        Runs.Refresh();
    }

    public void Drop(int place) => Trim(place, double.PositiveInfinity, double.NegativeInfinity);

    private void Mark(int offer)
    {
        _taken[offer >> 6] |= 1UL << offer;
        Worth += _offers[offer].Worth;
    }
}
