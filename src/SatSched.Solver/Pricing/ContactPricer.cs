using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Downlink;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;

namespace SatSched.Solver.Pricing;

/// <summary>
/// The contacts' part of the bound: at each moment the antennas go to the satellites to which they are worth most. It
/// knows no set-ups and no gaps, so no valid contacts are worth more. Not thread-safe.
/// </summary>
internal sealed class ContactPricer
{
    // The parts of passes that lie in the same stages throughout, and their starts and ends in time order.
    private readonly (StationPass Pass, (int, int) Stages)[] _parts;
    private readonly (double AtS, bool Starts, int Part)[] _edges;
    private readonly int[] _antennas;

    // For the present moment: by satellite, and by station.
    private readonly List<int>[] _partsInView;
    private readonly List<int>[] _served;
    private readonly bool[] _isTried;
    private readonly bool[] _hasTurnedAway;

    // By station, over the whole sweep.
    private readonly double[] _turnedAway;

    public ContactPricer(Problem problem, PricedLimits limits)
    {
        var instance = problem.Instance;
        _parts =
        [
            .. from satellite in Enumerable.Range(0, instance.Satellites.Length)
               where problem.Antennas.AreNeeded[satellite]
               let stages = limits.Stages[satellite]!
               let cuts = stages.StartsS.Concat(stages.EndsS).Distinct().Order().ToArray()
               from pass in StationPass.AllOf(instance, satellite, 2 * Verifier.AngleToleranceDeg)
               let inside = cuts.Where(atS => atS > pass.StartS && atS < pass.EndS)
               from part in inside.Prepend(pass.StartS).Zip(inside.Append(pass.EndS))
               where part.First < part.Second
               let middleS = (part.First + part.Second) / 2
               select (pass with { StartS = part.First, EndS = part.Second }, stages.At(middleS)),
        ];
        _edges = [.. _parts.SelectMany((part, index) =>
            new[] { (part.Pass.StartS, true, index), (part.Pass.EndS, false, index) }).Order()];
        _antennas = [.. instance.Terms.Stations.Select(station => station.Antennas)];
        _partsInView = [.. instance.Satellites.Select(_ => new List<int>())];
        (_served, _isTried) = ([.. _antennas.Select(_ => new List<int>())], new bool[_antennas.Length]);
        (_hasTurnedAway, _turnedAway) = (new bool[_antennas.Length], new double[_antennas.Length]);
    }

    /// <summary>What the best contacts are worth at the prices.</summary>
    public double Value(FleetLevels levels) => Sweep(levels, 0, default, null);

    /// <summary>
    /// By station: what the best satellite in its view that gets no antenna would earn, moment by moment.
    /// </summary>
    public double[] GainsOfOneMoreAntenna(FleetLevels levels)
    {
        Array.Clear(_turnedAway);
        Value(levels);
        return [.. _turnedAway];
    }

    /// <summary>
    /// Reports the best contacts. Many are worth next to nothing at good prices, and would all come and go together, so
    /// each moment's prices are shaken by up to a share.
    /// </summary>
    public void Choose(FleetLevels levels, double shake, RandomStream random, Action<int, (int, int), double> report) =>
        Sweep(levels, shake, random, report);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sweep(FleetLevels levels, double shake, RandomStream random, Action<int, (int, int), double>? report)
    {
        var prices = Array.ConvertAll(_parts, part => levels.OfContact(part.Pass.Satellite, part.Stages));
        List<int> inView = [];
        List<(double Loss, int Part)> bids = [];
        double value = 0, timeS = 0;
        foreach (var (atS, starts, changed) in _edges)
        {
            bids.Clear();
            foreach (int satellite in atS > timeS ? inView : [])
            {
                int part = _partsInView[satellite][0];
                double earns = prices[part].Earns * (1 + (shake * ((2 * random.Uniform()) - 1)));
                if (earns >= prices[part].Costs)
                {
                    bids.Add((prices[part].Costs - earns, part));
                }
            }

            // A satellite is worth the same at any station, so taking the best that still fit is exact.
            bids.Sort();
            Array.ForEach(_served, served => served.Clear());
            Array.Clear(_hasTurnedAway);
            foreach (var (loss, part) in bids)
            {
                Array.Clear(_isTried);
                if (TryServe(_parts[part].Pass.Satellite))
                {
                    value -= loss * (atS - timeS);
                    report?.Invoke(_parts[part].Pass.Satellite, _parts[part].Stages, atS - timeS);
                    continue;
                }

                // An antenna at any station that was tried would have made room.
                for (int station = 0; station < _antennas.Length; station++)
                {
                    _turnedAway[station] -= _isTried[station] && !_hasTurnedAway[station] ? loss * (atS - timeS) : 0;
                    _hasTurnedAway[station] |= _isTried[station];
                }
            }

            timeS = atS;
            Turn(changed, starts, inView);
        }

        return value;
    }

    private void Turn(int part, bool starts, List<int> inView)
    {
        int satellite = _parts[part].Pass.Satellite;
        inView.Remove(satellite);
        _partsInView[satellite].Remove(part);
        if (starts)
        {
            _partsInView[satellite].Add(part);
        }

        if (_partsInView[satellite].Count > 0)
        {
            inView.Add(satellite);
        }
    }

    /// <summary>Finds it an antenna, if need be by moving others to another station in their view.</summary>
    private bool TryServe(int satellite)
    {
        foreach (int part in _partsInView[satellite])
        {
            int station = _parts[part].Pass.Station;
            if (_isTried[station])
            {
                continue;
            }

            var served = _served[station];
            _isTried[station] = true;
            if (served.Count < _antennas[station])
            {
                served.Add(satellite);
                return true;
            }

            for (int place = 0; place < served.Count; place++)
            {
                if (TryServe(served[place]))
                {
                    served[place] = satellite;
                    return true;
                }
            }
        }

        return false;
    }
}
