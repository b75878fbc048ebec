using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Flying;

namespace SatSched.Solver.Finishing;

/// <summary>Whether a satellite's bookings keep to its budgets by the orbit, its recorder and its battery.</summary>
internal sealed class ItineraryLimits
{
    /// <summary>The verifier sums in another order, which tells where the units are as small as bytes.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Far more than a running sum of times drifts by.</summary>
    private const double DriftS = 1e-4;

    private readonly Itinerary _itinerary;
    private readonly Satellite _satellite;
    private readonly bool _hasOrbitBudget;

    // What is gained each second without any booking: each rate holds until its time.
    private readonly (double UntilS, double PerS)[] _charge, _room;

    private readonly Dictionary<int, BookedOrbit> _orbits = [];

    /// <summary>By booking, the seconds of the turn before it; NaN until needed.</summary>
    private readonly List<double> _turnsS = [];

    public ItineraryLimits(Itinerary itinerary, Contact[] contacts)
    {
        var satellite = itinerary.Satellite;
        (_itinerary, _satellite) = (itinerary, satellite);
        _hasOrbitBudget =
            (satellite.StoragePerOrbit ?? EnergyPerOrbit ?? satellite.MaxObservationsPerOrbit) is not null;
        _room = RatesOf(0, contacts.Select(each => (each.StartS, each.EndS, satellite.DownlinkPerS ?? 0)));
        _charge = satellite.BatteryWh is null ? [] : RatesOf(
            satellite.ChargeW - satellite.IdleW,
            [
                .. itinerary.Trajectory!.Shadows.Select(each => (each.StartS, each.EndS, -satellite.ChargeW)),
                .. contacts.Select(each => (each.StartS, each.EndS, -satellite.DownlinkW)),
            ]);
    }

    /// <summary>Whether a narrower turn saves anything that is limited.</summary>
    public bool TurnsCost => (EnergyPerOrbit is not null && _satellite.EnergyPerDeg > 0)
        || (_satellite.BatteryWh is not null && _satellite.SlewW > 0);

    private double? EnergyPerOrbit => _satellite.IsAgile ? null : _satellite.EnergyPerOrbit;

    /// <summary>These bookings, from a place on, are about to be replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int at, ReadOnlySpan<Booking> removed, ReadOnlySpan<Booking> added)
    {
        foreach (var booking in _hasOrbitBudget ? removed : [])
        {
            _orbits[booking.Orbit].OnS -= booking.OnS;
        }

        foreach (var booking in _hasOrbitBudget ? added : [])
        {
            var orbit = CollectionsMarshal.GetValueRefOrAddDefault(_orbits, booking.Orbit, out _) ??= new();
            orbit.FirstS = Math.Min(orbit.FirstS, booking.StartS);
            orbit.LastS = Math.Max(orbit.LastS, booking.StartS);
            orbit.OnS += booking.OnS;
        }

        if (_satellite.BatteryWh is not null)
        {
            _turnsS.RemoveRange(at, removed.Length);
            _turnsS.InsertRange(at, new double[added.Length]);
            CollectionsMarshal.AsSpan(_turnsS)[at..Math.Min(_turnsS.Count, at + added.Length + 1)].Fill(double.NaN);
        }
    }

    /// <summary>A quick test, which is false only if the orbit surely has no storage for so much more.</summary>
    public bool MayHold(int orbit, double moreS) => _satellite.StoragePerOrbit is not { } most
        || _satellite.StoragePerS * (moreS + (_orbits.GetValueOrDefault(orbit)?.OnS ?? 0) - DriftS) <= most;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool OrbitHolds(int orbit, Effort effort)
    {
        if (!_hasOrbitBudget)
        {
            return true;
        }

        var (firstS, lastS) = (_orbits[orbit].FirstS, _orbits[orbit].LastS);
        var bookings =
            _itinerary.Bookings[_itinerary.FirstAfter(Math.BitDecrement(firstS)).._itinerary.FirstAfter(lastS)];
        effort.Spend(Effort.Search + bookings.Length);
        double onS = 0, turnedDeg = 0, rollDeg = 0;
        int count = 0;
        foreach (var booking in bookings)
        {
            if (booking.Orbit == orbit)
            {
                turnedDeg += Math.Abs(booking.RollDeg - rollDeg);
                (onS, rollDeg, count) = (onS + booking.OnS, booking.RollDeg, count + 1);
            }
        }

        return !(count > _satellite.MaxObservationsPerOrbit)
            && IsWithin(_satellite.StoragePerS * onS, _satellite.StoragePerOrbit)
            && IsWithin((_satellite.EnergyPerS * onS) + (_satellite.EnergyPerDeg * turnedDeg), EnergyPerOrbit);
    }

    public bool LevelsHold(Effort effort) => RecorderHolds(effort) && BatteryHolds(effort);

    private static bool IsWithin(double use, double? limit) =>
        limit is not { } most || use <= most + Itinerary.Slack - (Rounding * most);

    private static (double UntilS, double PerS)[] RatesOf(
        double perS, IEnumerable<(double StartS, double EndS, double PerS)> additions)
    {
        List<(double UntilS, double PerS)> rates = [];
        foreach (var (atS, change) in additions
            .SelectMany(each => new[] { (AtS: each.StartS, each.PerS), (AtS: each.EndS, PerS: -each.PerS) })
            .OrderBy(change => change.AtS))
        {
            rates.Add((atS, perS));
            perS += change;
        }

        return [.. rates, (double.PositiveInfinity, perS)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RecorderHolds(Effort effort)
    {
        if (_satellite.Storage is not { } capacity)
        {
            return true;
        }

        var bookings = _itinerary.Bookings;
        effort.Spend(bookings.Length + _room.Length);
        var stored = new Shortfall(_room, _satellite.InitialStorage, Math.Min(0, _itinerary[0]?.StartS ?? 0));
        foreach (var booking in bookings)
        {
            stored.Follow(booking.StartS, 0);
            stored.Follow(booking.EndS, _satellite.StoragePerS);
        }

        return IsWithin(stored.Most, capacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BatteryHolds(Effort effort)
    {
        if (_satellite.BatteryWh is not { } capacityWh)
        {
            return true;
        }

        var bookings = _itinerary.Bookings;
        var turnsS = CollectionsMarshal.AsSpan(_turnsS);
        effort.Spend((2 * bookings.Length) + _charge.Length);
        var drawn = new Shortfall(_charge, BatteryCurve.HourS * (capacityWh - _satellite.InitialBatteryWh ?? 0), 0);
        for (int place = 0; place < bookings.Length; place++)
        {
            var booking = bookings[place];
            if (double.IsNaN(turnsS[place]))
            {
                turnsS[place] = _itinerary.Slew.SecondsFor(_itinerary.TurnDeg(_itinerary[place - 1], booking));
            }

            // A turn that is forgiven a little begins before the last observation ends, and draws for all its length.
            double turnFromS = Math.Max(0, booking.StartS - turnsS[place]);
            drawn.Add(_satellite.SlewW * Math.Max(0, drawn.TimeS - turnFromS));
            drawn.Follow(turnFromS, 0);
            drawn.Follow(booking.StartS, _satellite.SlewW);
            drawn.Follow(booking.EndS, _satellite.ImagingW);
        }

        drawn.Follow(_itinerary.Trajectory!.EndS, 0);
        return IsWithin(drawn.Most / BatteryCurve.HourS, capacityWh)
            && IsWithin(drawn.Now / BatteryCurve.HourS, capacityWh - _satellite.FinalBatteryWh);
    }

    /// <summary>How much of a recorder's room or of a battery's charge is gone. It never falls below zero.</summary>
    private struct Shortfall((double UntilS, double PerS)[] gains, double initial, double startS)
    {
        private int _piece;

        public double TimeS { get; private set; } = startS;

        public double Now { get; private set; } = initial;

        public double Most { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double amount)
        {
            Now = double.MaxNative(0, Now + amount);
            Most = double.MaxNative(Most, Now);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Follow(double untilS, double usePerS)
        {
            while (TimeS < untilS)
            {
                while (gains[_piece].UntilS <= TimeS)
                {
                    _piece++;
                }

                double nextS = double.MinNative(untilS, gains[_piece].UntilS);
                Add((usePerS - gains[_piece].PerS) * (nextS - TimeS));
                TimeS = nextS;
            }
        }
    }

    /// <summary>All its bookings start from the first time to the last. Those of other orbits may too.</summary>
    private sealed class BookedOrbit
    {
        public double FirstS { get; set; } = double.PositiveInfinity;

        public double LastS { get; set; } = double.NegativeInfinity;

        public double OnS { get; set; }
    }
}
