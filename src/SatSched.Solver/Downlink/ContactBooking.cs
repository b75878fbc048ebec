using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Replanning;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Downlink;

/// <summary>
/// The contacts that follow from a satellite's observations and its antenna times: it sends whenever it has data, and
/// charge that its later observations can spare. Sending later could only let the battery spill, so this keeps the
/// recorder as low as it can be. Not thread-safe.
/// </summary>
/// <param name="allotted">In order, and apart.</param>
internal sealed class ContactBooking(Instance instance, int index, Battery? battery, AntennaTime[] allotted)
{
    /// <summary>No contact begins unless the pass and the battery allow it this long.</summary>
    private const double ShortestS = 1;

    /// <summary>Contacts leave this share of the battery, which another model of the turns may need.</summary>
    private const double ReserveShare = 1e-4;
    private const double NoData = Verifier.Tolerance / 100;

    private readonly Satellite _satellite = instance.Satellites[index];
    private readonly double _perS = instance.Satellites[index].DownlinkPerS!.Value;
    private readonly double _watts = battery is null ? 0 : instance.Satellites[index].DownlinkW;
    private readonly double _capacityWs = battery?.CapacityWs ?? 0;
    private readonly double[] _setupS = [.. instance.Terms.Stations.Select(station => station.SetupS)];
    private readonly double[] _readyS = new double[instance.Terms.Stations.Length];
    private readonly Outset _outset = instance.OutsetOf(index);
    private readonly List<AntennaTime> _open = [];
    private readonly List<Stretch> _stretches = [];
    private double _timeS;
    private double _levelWs;
    private double _stored;
    private double? _contactStartS;

    /// <summary>Those of the last booking.</summary>
    public List<AntennaTime> Contacts { get; } = [];

    /// <summary>The recorder's level summed over time: the less, the earlier the data comes down.</summary>
    public double Backlog { get; private set; }

    /// <summary>What the draws leave of the antenna times. It is overwritten by the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<AntennaTime> OpenTimes(ReadOnlySpan<Draw> draws)
    {
        double gapS = _satellite.ContactGapS ?? 0;
        draws = _satellite.ContactGapS is null ? [] : draws;
        _open.Clear();
        foreach (var time in allotted)
        {
            double startS = time.StartS;
            while (!draws.IsEmpty && draws[0].StartS - gapS < time.EndS)
            {
                Add(time with { StartS = startS, EndS = draws[0].StartS - gapS });
                if ((startS = double.MaxNative(startS, draws[0].EndS + gapS)) > time.EndS)
                {
                    break;
                }

                draws = draws[1..];
            }

            Add(time with { StartS = startS });
        }

        return CollectionsMarshal.AsSpan(_open);

        void Add(AntennaTime time)
        {
            if (time.Seconds >= ShortestS)
            {
                _open.Add(time);
            }
        }
    }

    /// <summary>Null if the recorder holds it all. Otherwise the first draws that overfill it, and the most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Overrun? Book(ReadOnlySpan<Draw> draws)
    {
        CutIntoStretches(draws, OpenTimes(draws));
        FindNeeds();
        Contacts.Clear();
        Array.Clear(_readyS);
        (_timeS, _levelWs, _stored, Backlog) = (0, battery?.InitialWs ?? 0, _outset.Stored, 0);
        double limit = (_satellite.Storage ?? double.PositiveInfinity) + (Verifier.Tolerance / 2), most = 0;
        int from = 0, until = 0;
        foreach (ref var stretch in CollectionsMarshal.AsSpan(_stretches))
        {
            if (stretch.Open >= 0)
            {
                Send(ref stretch, stretch.Draw < draws.Length ? draws[stretch.Draw].StartS : double.PositiveInfinity);
            }

            RunTo(stretch.EndS, ref stretch, sends: false);
            most = stretch.IsOn ? double.MaxNative(most, stretch.MostStored) : most;
            if (until == 0)
            {
                until = most > limit ? stretch.Draw + 1 : 0;
                from = _stored <= NoData ? stretch.Draw : from;
            }
        }

        return until > 0 ? new(Math.Min(from, until - 1), until, most - _satellite.Storage!.Value) : null;
    }

    /// <summary>About how much more the recorder could take at a time, after the last booking.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double RoomAt(double timeS)
    {
        double most = double.NegativeInfinity, unused = 0;
        foreach (ref readonly var stretch in CollectionsMarshal.AsSpan(_stretches))
        {
            if (stretch.EndS >= timeS)
            {
                most = double.MaxNative(most, stretch.MostStored - unused);
                unused += stretch.Unused;
            }
        }

        return _satellite.Storage!.Value - most;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutIntoStretches(ReadOnlySpan<Draw> draws, ReadOnlySpan<AntennaTime> open)
    {
        double horizonS = instance.TrajectoryOf(index)!.EndS;
        ReadOnlySpan<double> edgesS = battery is null ? [0, horizonS] : battery.SureCharge.TimesS;
        ReadOnlySpan<double> idleW = battery is null ? [0] : battery.SureCharge.Watts;
        var load = battery?.Rates ?? default;
        double frozenUntilS = _outset.Contacts.IsEmpty ? 0 : _outset.Contacts[^1].EndS;
        _stretches.Clear();
        int draw = 0, edge = 0, time = 0;
        for (double atS = 0; edge < idleW.Length;)
        {
            var stretch = new Stretch { EndS = edgesS[edge + 1], Watts = idleW[edge], Draw = draw, Open = -1 };
            if (draw < draws.Length)
            {
                var (_, startS, endS, turnS) = draws[draw];
                bool isOn = atS >= startS, turns = !isOn && atS >= startS - turnS;
                stretch.EndS = double.MinNative(stretch.EndS, isOn ? endS : turns ? startS : startS - turnS);
                stretch.Watts -= isOn ? load.PerSecond : turns ? load.PerTurnSecond : 0;
                (stretch.IsOn, stretch.FillPerS) = (isOn, isOn ? _satellite.StoragePerS : 0);
            }

            // A frozen contact goes on by itself, and before any open time.
            if (atS < frozenUntilS)
            {
                bool sends = atS >= _outset.StoredAtS;
                stretch.EndS = double.MinNative(stretch.EndS, sends ? frozenUntilS : _outset.StoredAtS);
                stretch.FillPerS -= sends ? _perS : 0;
            }

            if (time < open.Length)
            {
                stretch.Open = atS >= open[time].StartS ? time : -1;
                stretch.EndS = double.MinNative(stretch.EndS, stretch.Open < 0 ? open[time].StartS : open[time].EndS);
            }

            stretch.Seconds = stretch.EndS - atS;
            _stretches.Add(stretch);
            atS = stretch.EndS;
            draw += draw < draws.Length && draws[draw].EndS <= atS ? 1 : 0;
            time += time < open.Length && open[time].EndS <= atS ? 1 : 0;
            edge += edgesS[edge + 1] <= atS ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindNeeds()
    {
        var stretches = CollectionsMarshal.AsSpan(_stretches);
        double reserveWs = ReserveShare * _capacityWs, neededWs = (battery?.FinalWs ?? 0) + reserveWs;
        for (int place = stretches.Length - 1; place >= 0; place--)
        {
            // Nothing can be spared before a time that even a full battery does not get through.
            neededWs = neededWs > _capacityWs + reserveWs ? double.PositiveInfinity : neededWs;
            stretches[place].NeededWs = neededWs;
            neededWs = double.MaxNative(reserveWs, neededWs - (stretches[place].Watts * stretches[place].Seconds));
        }
    }

    /// <summary>Opens and closes contacts within a stretch.</summary>
    /// <param name="nextDataS">When the sensor next goes on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(ref Stretch stretch, double nextDataS)
    {
        var (station, _, lastS) = _open[stretch.Open];
        while (_timeS < stretch.EndS)
        {
            if (_contactStartS is null)
            {
                RunTo(double.MinNative(_readyS[station], stretch.EndS), ref stretch, sends: false);
                double affordableS = double.MinNative(AffordableS(stretch), lastS - _timeS);
                if (_timeS == stretch.EndS || affordableS < ShortestS || (_stored <= NoData && stretch.FillPerS == 0))
                {
                    stretch.Unused += _perS * Math.Clamp(affordableS, 0, stretch.EndS - _timeS);
                    return;
                }

                _contactStartS = _timeS;
            }

            // It waits for data that comes sooner than a new contact could be set up.
            double emptyS = Math.Ceiling(_timeS + (_stored / _perS));
            bool goesOn = stretch.FillPerS > 0 || nextDataS < double.MinNative(lastS, emptyS + _setupS[station]);
            double untilS = double.MinNative(_timeS + AffordableS(stretch), goesOn ? lastS : emptyS);
            RunTo(double.MinNative(untilS, stretch.EndS), ref stretch, sends: true);
            if (_timeS < stretch.EndS || _timeS == lastS)
            {
                Contacts.Add(new(station, _contactStartS.Value, _timeS));
                (_contactStartS, _readyS[station]) = (null, _timeS + _setupS[station]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AffordableS(in Stretch stretch)
    {
        if (_watts == 0)
        {
            return double.PositiveInfinity;
        }

        if (_levelWs < 0)
        {
            return 0;
        }

        double spareS = (_levelWs + (stretch.Watts * (stretch.EndS - _timeS)) - stretch.NeededWs) / _watts;
        return _watts > stretch.Watts
            ? double.MinNative(spareS, (_levelWs - (ReserveShare * _capacityWs)) / (_watts - stretch.Watts))
            : spareS;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunTo(double untilS, ref Stretch stretch, bool sends)
    {
        if (untilS - _timeS is > 0 and var seconds)
        {
            double before = _stored, unbounded = before + ((stretch.FillPerS - (sends ? _perS : 0)) * seconds);
            _levelWs = double.MinNative(_capacityWs, _levelWs + ((stretch.Watts - (sends ? _watts : 0)) * seconds));
            (_stored, _timeS) = (double.MaxNative(0, unbounded), untilS);
            stretch.Unused += _stored - unbounded;
            stretch.MostStored = double.MaxNative(stretch.MostStored, double.MaxNative(before, _stored));
            Backlog += seconds * (before + _stored) / 2;
        }
    }

    /// <summary>A time in which nothing changes but the contacts.</summary>
    private struct Stretch
    {
        public double EndS;
        public double Seconds;

        /// <summary>What the battery gains without a contact.</summary>
        public double Watts;
        public double FillPerS;
        public bool IsOn;

        /// <summary>The least level at its end from which the observations can go on.</summary>
        public double NeededWs;
        public double MostStored;

        /// <summary>What could have been sent as well.</summary>
        public double Unused;

        /// <summary>The one that is on, or else the next.</summary>
        public int Draw;

        /// <summary>Its place among the open times, or -1.</summary>
        public int Open;
    }
}
