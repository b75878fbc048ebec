using System.Runtime.CompilerServices;
using SatSched.Core;
using static SatSched.Solver.Finishing.Itinerary;

namespace SatSched.Solver.Finishing;

/// <summary>Takes points out of a rolling satellite's strips, and puts them in.</summary>
internal sealed class StripMoves(Instance instance, Appraisal appraisal)
{
    private readonly RollBand[][] _bands = [.. instance.Satellites.Select(RollBand.Of)];

    /// <summary>Whether the strip captures the window, by the verifier's own measure.</summary>
    public static bool Captures(Instance instance, Booking strip, in Window window) =>
        window.Satellite == strip.Satellite && window.Orbit == strip.Orbit
        && Verifier.AtMost(strip.StartS, window.StartS) && Verifier.AtMost(window.EndS, strip.EndS)
        && Verifier.AtMost(Math.Abs(strip.RollDeg - window.RollDeg), instance.Satellites[strip.Satellite].FovDeg / 2)
        && Verifier.AtMost(window.MinRollDeg, strip.RollDeg) && Verifier.AtMost(strip.RollDeg, window.MaxRollDeg);

    /// <summary>With the rolls that it may take.</summary>
    public Booking WithRolls(Booking strip)
    {
        var rolls = RollsFor(instance.Satellites[strip.Satellite], strip.Listings);
        var band = _bands[strip.Satellite][strip.RollDeg < 0 ? 0 : ^1];
        return strip with
        {
            Rolls = strip.IsFixed ? new(strip.RollDeg, strip.RollDeg) : Including(Common(rolls, band), strip.RollDeg),
        };
    }

    /// <summary>The strip at its roll, as short as these of its listings allow. Null if it cannot be.</summary>
    public Booking? Shortened(Itinerary itinerary, Booking strip, Listing[] listings)
    {
        var (firstS, lastS, onS) = StartsFor(itinerary, listings);
        double startS = Math.Clamp(strip.StartS, firstS, lastS);
        var shorter = strip with { StartS = startS, EndS = Tidy(startS + onS), Listings = listings };
        return IsUnambiguous(shorter) ? WithRolls(shorter) : null;
    }

    /// <summary>In a strip of its own, or else in the one before or after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlace(Draft draft, TargetPeriod point, int index, Merit toCome)
    {
        ref readonly var window = ref instance.Windows.ItemRef(index);
        var itinerary = draft.Itineraries[window.Satellite];
        draft.Effort.Spend(Effort.Search);
        if (appraisal.ListingOf(point, index) is not { } listing)
        {
            return false;
        }

        int next = itinerary.FirstAfter(window.StartS);
        if (TryFit(draft, itinerary, next, 0, [listing], toCome))
        {
            return true;
        }

        for (int at = next - 1; at <= next; at++)
        {
            if (itinerary[at] is { } host && host.Orbit == window.Orbit
                && Math.Max(host.EndS, window.EndS) - Math.Min(host.StartS, window.StartS)
                    <= itinerary.Satellite.MaxOnS + Slack
                && !IsEmpty(Common(host.Rolls, RollsFor(itinerary.Satellite, [listing])))
                && TryJoin(draft, itinerary, at, listing, toCome))
            {
                return true;
            }
        }

        return false;
    }

    private static RollBand Common(RollBand a, RollBand b) =>
        new(double.MaxNative(a.LowDeg, b.LowDeg), double.MinNative(a.HighDeg, b.HighDeg));

    private static RollBand Including(RollBand band, double rollDeg) =>
        new(Math.Min(band.LowDeg, rollDeg), Math.Max(band.HighDeg, rollDeg));

    private static RollBand Widened(RollBand band, double degrees) =>
        new(band.LowDeg - degrees, band.HighDeg + degrees);

    private static RollBand Around(double rollDeg, double degrees) => new(rollDeg - degrees, rollDeg + degrees);

    private static bool IsEmpty(RollBand band) => !(band.LowDeg <= band.HighDeg + 1e-9);

    /// <summary>Without the binary residue of a sum of decimals.</summary>
    private static double Tidy(double value) => Math.Round(value, 9) + 0.0;

    /// <summary>In hundredths of a degree, as windows are, if the band holds any.</summary>
    private static double Nearest(RollBand band, double rollDeg)
    {
        double low = Math.Ceiling((band.LowDeg * 100) - 1e-7), high = Math.Floor((band.HighDeg * 100) + 1e-7);
        return low <= high
            ? (Math.Clamp(Math.Round(rollDeg * 100), low, high) / 100) + 0.0
            : Tidy((band.LowDeg + band.HighDeg) / 2);
    }

    /// <summary>The widest turn between two strips. Negative if there is no time for one.</summary>
    private static double ReachDeg(Itinerary itinerary, double? endS, double? startS) =>
        startS - endS is not { } gapS ? double.PositiveInfinity
        : gapS < itinerary.Slew.SettleS - (Slack / 2) ? -1
        : Math.Max(0, itinerary.Slew.DegreesWithin(gapS));

    /// <summary>The rolls that a neighbour may take without troubling the strip beyond it.</summary>
    private static RollBand FreeRolls(Booking? neighbour, Booking? beyond, double reachDeg) =>
        neighbour is null ? Around(0, 0)
        : beyond is null ? neighbour.Rolls
        : Including(Common(neighbour.Rolls, Around(beyond.RollDeg, Math.Max(0, reachDeg))), neighbour.RollDeg);

    private bool TryJoin(Draft draft, Itinerary itinerary, int at, Listing listing, Merit toCome)
    {
        var host = itinerary[at]!;
        ref readonly var window = ref instance.Windows.ItemRef(listing.Window);
        double startS = window.StartS;
        int before = host.Listings.Count(each => instance.Windows[each.Window].StartS <= startS);
        Listing[] listings = [.. host.Listings.AsSpan(0, before), listing, .. host.Listings.AsSpan(before)];
        draft.Effort.Spend(Effort.Booking);
        return !host.IsFixed ? TryFit(draft, itinerary, at, 1, listings, toCome)
            : host.StartS <= window.StartS && window.EndS <= host.EndS
                && host with { Listings = listings } is var joined && IsUnambiguous(joined)
                && draft.TryReplace(toCome, itinerary, at, 1, joined);
    }

    /// <summary>A strip of these listings in the place of none or one, for which its neighbours may turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFit(
        Draft draft, Itinerary itinerary, int at, int count, ReadOnlySpan<Listing> listings, Merit toCome)
    {
        var (firstS, lastS, onS) = StartsFor(itinerary, listings);
        var rolls = RollsFor(itinerary.Satellite, listings);
        double moreS = onS - (count > 0 ? itinerary[at]!.OnS : 0);
        if (onS > itinerary.Satellite.MaxOnS + Slack
            || !itinerary.Limits.MayHold(instance.Windows[listings[0].Window].Orbit, moreS))
        {
            return false;
        }

        // Only a strip that minOnS lengthens has a choice of starts.
        double middleS = (firstS + lastS) / 2;
        middleS = itinerary.StepS is { } stepS ? PlanTerms.TimeOf(Math.Round(middleS / stepS), stepS) : Tidy(middleS);
        foreach (double startS in firstS < lastS ? [middleS, firstS, lastS] : (ReadOnlySpan<double>)[lastS])
        {
            foreach (var band in _bands[itinerary.Index])
            {
                var on = new Interval(startS, Tidy(startS + onS));
                if (TryTurn(draft, itinerary, at, count, listings, on, Common(rolls, band), toCome))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryTurn(
        Draft draft,
        Itinerary itinerary,
        int at,
        int count,
        ReadOnlySpan<Listing> listings,
        Interval on,
        RollBand rolls,
        Merit toCome)
    {
        var (before, previous) = (itinerary[at - 2], itinerary[at - 1]);
        var (next, after) = (itinerary[at + count], itinerary[at + count + 1]);
        double inDeg = ReachDeg(itinerary, previous?.EndS, on.StartS);
        double outDeg = ReachDeg(itinerary, on.EndS, next?.StartS);
        if (inDeg < 0 || outDeg < 0)
        {
            return false;
        }

        var previousRolls = FreeRolls(previous, before, ReachDeg(itinerary, before?.EndS, previous?.StartS));
        var nextRolls = FreeRolls(next, after, ReachDeg(itinerary, next?.EndS, after?.StartS));
        var possible = Common(rolls, Common(Widened(previousRolls, inDeg), Widened(nextRolls, outDeg)));
        if (IsEmpty(possible))
        {
            return false;
        }

        var undisturbing =
            Common(rolls, Common(Around(previous?.RollDeg ?? 0, inDeg), Around(next?.RollDeg ?? 0, outDeg)));
        var choice = IsEmpty(undisturbing) ? possible : undisturbing;
        int orbit = instance.Windows[listings[0].Window].Orbit;
        double centredDeg = Nearest(choice, MiddleDeg(listings));
        double thriftyDeg = itinerary.Limits.TurnsCost
            ? Nearest(choice, previous?.Orbit == orbit ? previous.RollDeg : 0)
            : centredDeg;
        ReadOnlySpan<double> rollsDeg = thriftyDeg != centredDeg ? [centredDeg, thriftyDeg] : [centredDeg];
        foreach (double rollDeg in rollsDeg)
        {
            var strip = new Booking(itinerary.Index, orbit, on.StartS, on.EndS, [.. listings])
            {
                RollDeg = rollDeg,
                Rolls = Including(rolls, rollDeg),
            };
            var first = Turned(previous, previousRolls, rollDeg, inDeg);
            var last = Turned(next, nextRolls, rollDeg, outDeg);
            Booking[] added = (first, last) switch
            {
                (null, null) => [strip],
                (null, _) => [strip, last],
                (_, null) => [first, strip],
                _ => [first, strip, last],
            };
            draft.Effort.Spend(Effort.Booking);
            if ((!instance.WorthVaries || Array.TrueForAll(added, IsUnambiguous))
                && draft.TryReplace(toCome, itinerary, first is null ? at : at - 1, count + added.Length - 1, added))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The neighbour, turned just within reach of a roll. Null if it need not turn.</summary>
    private static Booking? Turned(Booking? neighbour, RollBand free, double rollDeg, double reachDeg) =>
        neighbour is null || neighbour.IsFixed || Math.Abs(neighbour.RollDeg - rollDeg) <= reachDeg + 1e-9
            ? null
            : neighbour with { RollDeg = Nearest(Common(free, Around(rollDeg, reachDeg)), neighbour.RollDeg) };

    private double MiddleDeg(ReadOnlySpan<Listing> listings)
    {
        var (lowDeg, highDeg) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (ref readonly var listing in listings)
        {
            double rollDeg = instance.Windows[listing.Window].RollDeg;
            (lowDeg, highDeg) = (Math.Min(lowDeg, rollDeg), Math.Max(highDeg, rollDeg));
        }

        return (lowDeg + highDeg) / 2;
    }

    private RollBand RollsFor(Satellite satellite, ReadOnlySpan<Listing> listings)
    {
        var rolls = Around(0, double.PositiveInfinity);
        foreach (ref readonly var listing in listings)
        {
            ref readonly var window = ref instance.Windows.ItemRef(listing.Window);
            var inView = Around(window.RollDeg, satellite.FovDeg / 2);
            rolls = Common(rolls, Common(inView, new(window.MinRollDeg, window.MaxRollDeg)));
        }

        return rolls;
    }

    /// <summary>The first and the last start of the shortest strip that holds the windows, and its length.</summary>
    private (double FirstS, double LastS, double OnS) StartsFor(Itinerary itinerary, ReadOnlySpan<Listing> listings)
    {
        var (startS, endS, leastS) = (double.PositiveInfinity, double.NegativeInfinity, itinerary.Satellite.MinOnS);
        foreach (ref readonly var listing in listings)
        {
            ref readonly var window = ref instance.Windows.ItemRef(listing.Window);
            (startS, endS) = (double.MinNative(startS, window.StartS), double.MaxNative(endS, window.EndS));
        }

        if (itinerary.StepS is { } stepS)
        {
            startS = PlanTerms.TimeOf(Math.Floor((startS + Slack) / stepS), stepS);
            endS = PlanTerms.TimeOf(Math.Ceiling((endS - Slack) / stepS), stepS);
            leastS = stepS * Math.Max(1, PlanTerms.StepsCovering(leastS, stepS));
        }

        return leastS > endS - startS
            ? (Math.Min(startS, Tidy(endS - leastS)), startS, leastS)
            : (startS, startS, endS - startS);
    }

    /// <summary>Of two windows of a point in one strip the better counts, whichever is meant.</summary>
    private bool IsUnambiguous(Booking strip)
    {
        foreach (var listing in instance.WorthVaries ? strip.Listings : [])
        {
            foreach (int other in appraisal.WindowsOf(listing.Point.Index))
            {
                if (other != listing.Window && Captures(instance, strip, instance.Windows.ItemRef(other)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
