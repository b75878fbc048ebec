using System.Collections;
using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Downlink;

/// <summary>What a second of contact at a time is worth to a satellite, where 1 is usual.</summary>
internal delegate double ContactValue(int satellite, double timeS);

/// <summary>
/// Shares the stations out. Each antenna in turn takes the chain of contacts that is worth most, set-ups between them,
/// by a dynamic programme over ticks of time. Immutable.
/// </summary>
internal sealed class Antennas
{
    private const double TickS = 5;

    /// <summary>Time that nobody values is still given to somebody.</summary>
    private const double LeastValue = 0.01;

    /// <summary>The hold on a former antenna time grows over this distance from its ends, and then stays.</summary>
    private const double FullHoldS = 120;
    private const int EveningRounds = 8;
    private const double PreviousHold = 200;

    private readonly Problem _problem;
    private readonly int _ticks;

    // Station by station, the least wanted first, so that a satellite in view of two leaves the other one free.
    private readonly (Station Station, Pass[] Passes)[] _stations;

    public Antennas(Problem problem)
    {
        var instance = (_problem = problem).Instance;
        _stations =
        [
            .. from satellite in Enumerable.Range(0, instance.Satellites.Length)
               from pass in instance.StationPassesOf(satellite)
               let time = AntennaTime.Within(pass)
               where time.Seconds > 0
               orderby time.StartS
               group new Pass(satellite, time) by pass.Station into passes
               let station = instance.Terms.Stations[passes.Key]
               orderby passes.Sum(pass => pass.Time.Seconds) / station.Antennas
               select (station, passes.ToArray()),
        ];
        _ticks = _stations.SelectMany(each => each.Passes).Select(pass => pass.EndTick).DefaultIfEmpty().Max();
        AreNeeded = problem.Planners.Select(planner => planner.Orbits.Count > 0 && planner.Resources.Any(IsRecorder))
            .ToArray();
        FirstPlans = Even();

        static bool IsRecorder(Resource resource) => resource is Recorder;
    }

    /// <summary>By satellite, whether contacts let it observe more.</summary>
    public bool[] AreNeeded { get; }

    /// <summary>
    /// By satellite, plans without observations. Each keeps the contacts that a previous plan gave it, and those that
    /// need antennas get about equal time.
    /// </summary>
    public IReadOnlyList<SatellitePlan> FirstPlans { get; }

    /// <summary>The plans with new antenna times, which they may not fit.</summary>
    /// <param name="hold">What their present times are worth on top, so that the ends of those move by degrees.</param>
    public SatellitePlan[] Allot(IReadOnlyList<SatellitePlan> plans, ContactValue value, double hold)
    {
        List<AntennaTime>[] allotted = [.. plans.Select(_ => new List<AntennaTime>())];
        BitArray[] isBusy = [.. plans.Select(_ => new BitArray(_ticks))];
        foreach (var (station, passes) in _stations)
        {
            var bids = Array.ConvertAll(passes, pass => new Bid(pass, plans[pass.Satellite], value, hold));
            int setupTicks = (int)Math.Min(_ticks, Math.Ceiling(station.SetupS / TickS));
            double[] heldUntilS = [.. HeldUntilS(station)];
            for (int antenna = 0; antenna < station.Antennas; antenna++)
            {
                double readyS = antenna < heldUntilS.Length ? heldUntilS[antenna] + station.SetupS : 0;
                if (!AllotOne(bids, setupTicks, readyS, isBusy, allotted) && antenna >= heldUntilS.Length)
                {
                    break;
                }
            }
        }

        return [.. plans.Select((plan, satellite) => plan with { Antennas = new(Joined(allotted[satellite])) })];
    }

    /// <summary>In order. A contact may go from one of a station's antennas to another.</summary>
    private static AntennaTime[] Joined(List<AntennaTime> times)
    {
        List<AntennaTime> joined = [];
        foreach (var time in times.OrderBy(time => time.StartS))
        {
            if (joined is [.., var last] && last.Station == time.Station && last.EndS == time.StartS)
            {
                joined[^1] = last with { EndS = time.EndS };
            }
            else
            {
                joined.Add(time);
            }
        }

        return [.. joined];
    }

    private SatellitePlan[] Even()
    {
        SatellitePlan[] plans = [.. _problem.Planners.Select(_ => SatellitePlan.Empty)];
        for (int round = 0; round < EveningRounds && _stations.Length > 0; round++)
        {
            double[] seconds = [.. plans.Select(plan => plan.Antennas.Items.ToArray().Sum(time => time.Seconds) + 1)];
            double mean = seconds.Where((_, satellite) => AreNeeded[satellite]).DefaultIfEmpty(1).Average();
            plans = Allot(
                plans,
                (satellite, _) => AreNeeded[satellite] ? Math.Min(2, mean / seconds[satellite]) : 0,
                hold: 0.1 * round);
        }

        var previous = _problem.Instance.Terms.Replan?.Contacts.Where(each => !each.Frozen).ToArray() ?? [];
        return previous.Length == 0 ? plans : Allot(
            [.. _problem.Instance.Satellites.Select(satellite => SatellitePlan.Empty with
            {
                Antennas = new([.. EarlyDelivery.TimesOf(
                    _problem.Instance, previous.Where(each => each.Satellite == satellite.Id))]),
            })],
            (_, _) => 1,
            PreviousHold);
    }

    /// <summary>For each antenna that history or the frozen part may hold, the end of its last contact.</summary>
    private IEnumerable<double> HeldUntilS(Station station) => EarlyDelivery.FactsOf(_problem.Instance)
        .Where(each => each.Station == station.Id).Select(each => each.EndS).OrderDescending().Take(station.Antennas);

    /// <summary>False if the antenna finds nothing to do.</summary>
    /// <param name="readyS">Its first contact starts no sooner.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AllotOne(Bid[] bids, int setupTicks, double readyS, BitArray[] isBusy, List<AntennaTime>[] allotted)
    {
        // By tick: the best chain that leaves the antenna free from then on, and its contact if one ends there.
        var best = new (double Value, Bid? Bid, int FirstTick)[_ticks + 1];
        List<Bid> inView = [];
        for (int tick = 0, next = 0; tick < _ticks; tick++)
        {
            for (; next < bids.Length && bids[next].Pass.FirstTick == tick; next++)
            {
                bids[next].Value = double.NegativeInfinity;
                inView.Add(bids[next]);
            }

            best[tick + 1].Value = best[tick].Value;
            double fresh = tick * TickS < readyS ? double.NegativeInfinity : best[Math.Max(0, tick - setupTicks)].Value;
            for (int place = inView.Count - 1; place >= 0; place--)
            {
                var bid = inView[place];
                (bid.Value, bid.FirstTick) = fresh > bid.Value ? (fresh, tick) : (bid.Value, bid.FirstTick);
                bid.Value += isBusy[bid.Pass.Satellite][tick] ? double.NegativeInfinity : bid.ValueOf(tick);
                best[tick + 1] = bid.Value > best[tick + 1].Value ? (bid.Value, bid, bid.FirstTick) : best[tick + 1];
                if (bid.Pass.EndTick == tick + 1)
                {
                    inView.RemoveAt(place);
                }
            }
        }

        for (int end = _ticks; end > 0; end -= best[end].Bid is null ? 1 : end - best[end].FirstTick + setupTicks)
        {
            if (best[end] is (_, { Pass: var pass }, var first))
            {
                allotted[pass.Satellite].Add(pass.During(first, end));
                for (int tick = first; tick < end; tick++)
                {
                    isBusy[pass.Satellite][tick] = true;
                }
            }
        }

        return best[_ticks].Value > 0;
    }

    private readonly record struct Pass(int Satellite, AntennaTime Time)
    {
        public int FirstTick => (int)(Time.StartS / TickS);

        public int EndTick => (int)Math.Ceiling(Time.EndS / TickS);

        public AntennaTime During(int firstTick, int endTick) => new(
            Time.Station,
            double.MaxNative(Time.StartS, firstTick * TickS),
            double.MinNative(Time.EndS, endTick * TickS));
    }

    /// <summary>What a pass's ticks are worth, and the best chain so far that ends in a contact of it.</summary>
    private sealed class Bid
    {
        private readonly double _perS;
        private readonly double _hold;
        private readonly double _heldFromS = double.PositiveInfinity;
        private readonly double _heldUntilS = double.NegativeInfinity;

        public Bid(Pass pass, SatellitePlan plan, ContactValue value, double hold)
        {
            (Pass, _perS, _hold) = (pass, value(pass.Satellite, pass.Time.MiddleS), hold);
            foreach (var (station, startS, endS) in plan.Antennas.Items)
            {
                if (station == pass.Time.Station && startS < pass.Time.EndS && endS > pass.Time.StartS)
                {
                    (_heldFromS, _heldUntilS) = (Math.Min(_heldFromS, startS), endS);
                }
            }
        }

        public Pass Pass { get; }

        public double Value { get; set; }

        public int FirstTick { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double ValueOf(int tick)
        {
            var time = Pass.During(tick, tick + 1);
            double insideS = double.MinNative(time.MiddleS - _heldFromS, _heldUntilS - time.MiddleS);
            return time.Seconds * (LeastValue + (_perS * (1 + (_hold * Math.Clamp(insideS / FullHoldS, 0, 1)))));
        }
    }
}
