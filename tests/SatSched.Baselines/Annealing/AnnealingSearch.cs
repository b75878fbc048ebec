using System.Collections.Immutable;
using System.Diagnostics;
using SatSched.Actors;
using SatSched.Core;

namespace SatSched.Baselines.Annealing;

/// <summary>
/// A plain baseline for agile and mixed fleets, on one thread: ruin and recreate under simulated annealing. Each round
/// clears a few observations near one or two random windows, and refills by priority with noise. It has no bound.
/// </summary>
internal sealed class AnnealingSearch
{
    private const int MostRemoved = 6;
    private const int WindowsTried = 80;
    private const double NearS = 120;

    /// <summary>The temperature falls from one to the other of these shares of the mean priority.</summary>
    private const double FirstHeat = 0.4, LastHeat = 0.03;

    private readonly Instance _instance;
    private readonly Random _random;
    private readonly Sequencer[] _sequencers;

    /// <summary>The usable windows, by satellite and then in time order.</summary>
    private readonly (int Satellite, Visit Visit)[] _options;

    private readonly ILookup<int, int> _optionsOfTarget;
    private readonly bool[] _captured;
    private readonly List<int> _flipped = [];
    private ImmutableArray<Visit>[] _plans;
    private double _profit;

    private AnnealingSearch(Instance instance, int seed)
    {
        (_instance, _random, _captured) = (instance, new(seed), new bool[instance.Targets.Length]);
        _sequencers = [.. instance.Satellites.Select((satellite, index) =>
            new Sequencer(satellite, instance.TrajectoryOf(index), instance.Terms.AgileStepS))];
        _plans = [.. instance.Satellites.Select(_ => ImmutableArray<Visit>.Empty)];
        _options =
        [
            .. from window in instance.Windows
               let visit = Visit.Of(instance, window)
               where visit is not null
               orderby window.Satellite, window.StartS
               select (window.Satellite, visit),
        ];
        _optionsOfTarget = Enumerable.Range(0, _options.Length).ToLookup(option => _options[option].Visit.Targets[0]);
    }

    /// <param name="instance">Found from orbits, so that a satellite's orbits follow each other in time.</param>
    /// <returns>With a verified schedule.</returns>
    public static SolveResult Solve(Instance instance, int seed, double seconds, int mostRounds = int.MaxValue)
    {
        var clock = Stopwatch.StartNew();
        var search = new AnnealingSearch(instance, seed);
        search.Refill(Enumerable.Range(0, search._options.Length));
        var (best, bestProfit, trace) = (search._plans, search._profit, new SearchTrace());
        double meanPriority = instance.Targets.Sum(target => target.Priority) / Math.Max(1, instance.Targets.Length);
        int rounds = 0;
        while (search._options.Length > 0
            && Math.Max(clock.Elapsed.TotalSeconds / seconds, (double)rounds / mostRounds) is < 1 and var done)
        {
            trace.Record(new(clock.Elapsed.TotalSeconds, rounds++, bestProfit, null));
            search.Round(meanPriority * FirstHeat * Math.Pow(LastHeat / FirstHeat, done));
            (best, bestProfit) = search._profit > bestProfit ? (search._plans, search._profit) : (best, bestProfit);
        }

        double spentS = clock.Elapsed.TotalSeconds;
        var schedule = search.ScheduleOf(best).VerifiedFor(instance);
        var end = new SearchProgress(spentS, rounds, schedule.Profit, null);
        var reason = rounds == mostRounds ? StopReason.IterationLimit : StopReason.TimeLimit;
        return new SolveResult(schedule, rounds, spentS, reason, [], trace.EndingWith(end));
    }

    private void Round(double temperature)
    {
        var (plans, profit) = (_plans, _profit);
        _plans = [.. plans];
        _flipped.Clear();
        HashSet<int> options = [];
        for (int sites = _random.Next(1, 3); sites > 0; sites--)
        {
            Ruin(_random.Next(_options.Length), options);
        }

        Refill(options);
        if (_profit < profit + (temperature * Math.Log(1 - _random.NextDouble())))
        {
            (_plans, _profit) = (plans, profit);
            _flipped.ForEach(target => _captured[target] ^= true);
        }
    }

    /// <summary>Removes a run of visits near a window, and adds the windows that may now fit.</summary>
    private void Ruin(int centre, HashSet<int> options)
    {
        var (satellite, near) = _options[centre];
        var visits = _plans[satellite];
        int count = _random.Next(1, MostRemoved + 1);
        int at = Math.Max(0, Sequencer.FirstAfter(visits, (near.FromS + near.UntilS) / 2) - _random.Next(count + 1));
        count = Math.Min(count, visits.Length - at);
        if (_sequencers[satellite].Replacing(visits, at, count, null) is { } fewer)
        {
            _plans[satellite] = fewer;
            foreach (int target in visits.Slice(at, count).SelectMany(visit => visit.Targets))
            {
                Flip(target);
                options.UnionWith(_optionsOfTarget[target]);
            }
        }

        // In a crowded pass the windows near in time are too many, so it takes a sample of them.
        int first = centre, last = centre;
        while (first > 0 && IsNear(first - 1))
        {
            first--;
        }

        while (last + 1 < _options.Length && IsNear(last + 1))
        {
            last++;
        }

        double share = (double)WindowsTried / (last - first + 1);
        options.UnionWith(Enumerable.Range(first, last - first + 1).Where(_ => _random.NextDouble() < share));

        bool IsNear(int option) =>
            _options[option].Satellite == satellite && Math.Abs(_options[option].Visit.FromS - near.FromS) < NearS;
    }

    private void Refill(IEnumerable<int> options)
    {
        double noise = _random.NextDouble(), thrift = _random.NextDouble();
        var inOrder = options.Select(option => _options[option])
            .Where(option => !_captured[option.Visit.Targets[0]])
            .OrderByDescending(option => _instance.Targets[option.Visit.Targets[0]].Priority
                * (1 + (noise * _random.NextDouble())) / (10 + (thrift * option.Visit.OnS)));
        foreach (var (satellite, visit) in inOrder)
        {
            bool mayAdd = _instance.Terms.MaxObservations is not { } most || _plans.Sum(plan => plan.Length) < most;
            if (!_captured[visit.Targets[0]]
                && _sequencers[satellite].Inserting(_plans[satellite], visit, mayAdd) is { } more)
            {
                _plans[satellite] = more;
                Flip(visit.Targets[0]);
            }
        }
    }

    private void Flip(int target)
    {
        _captured[target] ^= true;
        _profit += (_captured[target] ? 1 : -1) * _instance.Targets[target].Priority;
        _flipped.Add(target);
    }

    private Schedule ScheduleOf(ImmutableArray<Visit>[] plans)
    {
        var observations =
            from plan in plans.Zip(_instance.Satellites)
            from visit in plan.First
            let first = _instance.Targets[visit.Targets[0]]
            let ids = visit.Targets.Select(target => _instance.Targets[target].Id)
            select new Observation(plan.Second.Id, visit.Orbit, visit.StartS, visit.EndS, visit.RollDeg, [.. ids])
            {
                Aim = plan.Second.IsAgile ? Aim.Stare(first.LatDeg!.Value, first.LonDeg!.Value) : null,
            };
        var targets = plans.SelectMany(plan => plan).SelectMany(visit => visit.Targets);
        return new Schedule(targets.Sum(target => _instance.Targets[target].Priority), null, [.. observations]);
    }
}
