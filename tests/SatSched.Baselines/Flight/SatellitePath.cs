using Google.OrTools.Sat;
using SatSched.Core;
using SatSched.Core.Propagation;

namespace SatSched.Baselines.Flight;

/// <summary>
/// One satellite's part of the exact model: a unit flow through its candidates, with an arc for every two that can
/// follow each other. Rolls, starts and the battery's level count in millionths, which is the verifier's tolerance.
/// </summary>
/// <remarks>
/// It refuses what is not linear: see <see cref="CheckLinear"/>. The levels of a satellite that downlinks are left to
/// <see cref="DownlinkModel"/>.
/// </remarks>
internal sealed class SatellitePath
{
    private const double Million = 1e6;

    /// <summary>Nearly all that the verifier forgives, so that the bound is held against all that it accepts.</summary>
    private const double SlackS = 0.9 * Verifier.Tolerance, SlackDeg = 0.9 * Verifier.AngleToleranceDeg;

    private readonly CpModel _model;
    private readonly Instance _instance;
    private readonly Satellite _satellite;
    private readonly Trajectory? _trajectory;
    private readonly Node[] _nodes;
    private readonly LinearExprBuilder _gain = LinearExpr.NewBuilder();
    private readonly List<(BoolVar Is, Interval Time)> _turns = [];

    public SatellitePath(CpModel model, Instance instance, int satellite)
    {
        (_model, _instance) = (model, instance);
        (_satellite, _trajectory) = (instance.Satellites[satellite], instance.TrajectoryOf(satellite));
        _nodes = Array.ConvertAll(Candidate.AllOf(instance, satellite), NodeOf);
        CheckLinear();
        AddFlow();
        AddLimits();
    }

    public IEnumerable<BoolVar> Flown => _nodes.Select(node => node.Flown);

    public IEnumerable<(Listing Listing, BoolVar Is)> Listed =>
        _nodes.SelectMany(node => node.Candidate.Listings.Zip(node.Lists));

    /// <summary>When each candidate is on.</summary>
    public IEnumerable<(BoolVar Is, Interval Time)> Imaging =>
        _nodes.Select(node => (node.Flown, new Interval(node.Candidate.StartS, node.Candidate.EndS)));

    /// <summary>Each that may be made, if the satellite downlinks and its turns draw on a battery.</summary>
    public IReadOnlyList<(BoolVar Is, Interval Time)> Turns => _turns;

    private bool Downlinks => _instance.Downlinks(_satellite);

    private bool FollowsBattery => _satellite.BatteryWh is not null && !Downlinks;

    private bool ListsTurns => _satellite is { BatteryWh: not null, SlewW: > 0 } && Downlinks;

    private double InitialWh => _satellite.InitialBatteryWh ?? _satellite.BatteryWh!.Value;

    public IEnumerable<Observation> Observations(CpSolver solver) =>
        from node in _nodes
        where solver.BooleanValue(node.Flown)
        let startS = solver.Value(node.Start) / Million
        let targets = node.Candidate.Listings.Where((_, index) => solver.BooleanValue(node.Lists[index]))
        select new Observation(
            _satellite.Id,
            node.Candidate.Orbit,
            startS,
            startS + node.Candidate.OnS,
            solver.Value(node.Roll) / Million,
            [.. targets.Select(listing => _instance.Targets[listing.Target].Id)])
        { Aim = node.Candidate.Aim };

    private static long Units(double amount) => (long)Math.Round(amount * Million);

    private static long UnitsWithin(double amount) => (long)Math.Floor(amount * Million);

    private Node NodeOf(Candidate candidate)
    {
        var node = new Node(
            candidate,
            _model.NewBoolVar(""),
            Array.ConvertAll(candidate.Listings, _ => _model.NewBoolVar("")),
            _model.NewIntVar(Units(candidate.StartS), Units(candidate.LastStartS), ""),
            _model.NewIntVar(Units(candidate.LowDeg), Units(candidate.HighDeg), ""),
            _model.NewIntVar(0, UnitsWithin(_satellite.BatteryWh ?? 0), ""));
        foreach (var (listing, lists) in candidate.Listings.Zip(node.Lists))
        {
            _model.AddImplication(lists, node.Flown);
            _model.AddLinearConstraint(node.Roll, Units(listing.LowDeg), Units(listing.HighDeg)).OnlyEnforceIf(lists);
        }

        _model.AddBoolOr(node.Lists.Where((_, index) => candidate.Listings[index].SetsLength).Append(node.Flown.Not()));
        return node;
    }

    private void CheckLinear()
    {
        bool rollIsFree = !_satellite.IsAgile && _satellite.FovDeg > 0;
        bool startIsFree = _nodes.Any(node => node.Floats), hasBattery = _satellite.BatteryWh is not null;
        if (_satellite.ReachesBeyondAim
            || (startIsFree && (Downlinks || !_instance.OutagesOf(_satellite.Id).IsEmpty))
            || (!_satellite.IsAgile && _satellite is { EnergyPerOrbit: not null, EnergyPerDeg: > 0 })
            || (hasBattery && (startIsFree || (rollIsFree && _satellite.SlewW > 0)))
            || (rollIsFree && startIsFree && _satellite.SlewAccelDegPerS2 is not null))
        {
            throw new NotSupportedException($"The exact model cannot hold satellite {_satellite.Id}.");
        }
    }

    /// <summary>Null stands for the horizon's start as a tail, and for its end as a head.</summary>
    private void AddFlow()
    {
        Node?[] tails = [null, .. _nodes];
        var leaving = Array.ConvertAll(tails, tail => new List<ILiteral> { Arc(tail, null) });
        bool canWait = _satellite.IsAgile && !FollowsBattery && !ListsTurns;
        foreach (var heads in _nodes.GroupBy(object (Node node) =>
            canWait ? (node.Candidate.Aim, node.Candidate.OnS) : node))
        {
            AddArcsInto([.. heads], tails, leaving);
        }

        foreach (var (tail, arcs) in tails.Zip(leaving))
        {
            _model.AddExactlyOne(tail is null ? arcs : arcs.Append(tail.Flown.Not()));
        }

        if (FollowsBattery)
        {
            // The levels imply this, but the solver's linear relaxation does not see it.
            _model.Add(_gain >= UnitsWithin(_satellite.FinalBatteryWh - InitialWh) - 1);
        }
    }

    /// <summary>
    /// The heads are one stare at its successive starts. A tail that reaches all from some start on has one arc to
    /// that start, from which the flow may wait for a later one. That saves most arcs.
    /// </summary>
    private void AddArcsInto(Node[] heads, Node?[] tails, List<ILiteral>[] leaving)
    {
        var direct = Array.ConvertAll(heads, _ => new List<ILiteral>());
        var waiting = Array.ConvertAll(heads, _ => new List<ILiteral>());
        foreach (var (tail, arcs) in tails.Zip(leaving))
        {
            bool[] follows = Array.ConvertAll(heads, head => CanFollow(tail, head));
            int allFrom = Array.LastIndexOf(follows, false) + 1;
            foreach (int head in Enumerable.Range(0, heads.Length).Where(head => follows[head] && head <= allFrom))
            {
                arcs.Add(Arc(tail, heads[head]));
                (head == allFrom ? waiting : direct)[head].Add(arcs[^1]);
            }
        }

        for (int head = 0; head < heads.Length; head++)
        {
            LinearExpr passed = LinearExpr.Constant(0);
            if (head + 1 < heads.Length)
            {
                waiting[head + 1].Add(_model.NewBoolVar(""));
                passed = waiting[head + 1][^1].AsExpr();
                _model.Add(passed <= LinearExpr.Sum(waiting[head]));
            }

            _model.Add(LinearExpr.Sum(direct[head].Concat(waiting[head])) == heads[head].Flown + passed);
        }
    }

    private bool CanFollow(Node? tail, Node head)
    {
        // Nothing is gained by two observations that can list only one and the same target.
        if ((tail?.Candidate.Listings, head.Candidate.Listings) is ([var one], [var other])
            && (one.Target, one.Earning.Period) == (other.Target, other.Earning.Period))
        {
            return false;
        }

        double turnDeg = Math.Max(0, LeastTurnDeg(tail, head) - (_satellite.IsAgile ? SlackDeg : 0));
        return (tail is null && !_satellite.IsAgile)
            || Turning.Seconds(_satellite, turnDeg) <= head.Candidate.LastStartS - (tail?.Candidate.EndS ?? 0) + SlackS;
    }

    private BoolVar Arc(Node? tail, Node? head)
    {
        double freeS = tail?.Candidate.EndS ?? 0, turnDeg = head is null ? 0 : LeastTurnDeg(tail, head);
        var arc = _model.NewBoolVar("");
        if (tail is not null && head is not null && !_satellite.IsAgile)
        {
            AddRollTurn(arc, tail, head, turnDeg);
        }

        if (FollowsBattery)
        {
            double endS = _trajectory!.EndS, turnS = head is null ? 0 : Turning.Seconds(_satellite, turnDeg);
            AddDischarge(arc, tail, head, Discharge.Over(
                _satellite, _trajectory, freeS, turnS, head?.Candidate.StartS ?? endS, head?.Candidate.EndS ?? endS));
        }

        if (ListsTurns && head?.Candidate.StartS is { } startS)
        {
            _turns.Add((arc, new(startS - Turning.Seconds(_satellite, turnDeg), startS)));
        }

        return arc;
    }

    private double LeastTurnDeg(Node? tail, Node head)
    {
        var (from, to) = (tail?.Candidate, head.Candidate);
        if (!_satellite.IsAgile)
        {
            return Math.Max(0, Math.Max(to.LowDeg - (from?.HighDeg ?? 0), (from?.LowDeg ?? 0) - to.HighDeg));
        }

        var last = _trajectory!.SightOf(from?.Place() ?? default, from?.EndS ?? to.StartS);
        return double.RadiansToDegrees(last.AngleTo(_trajectory.SightOf(to.Place(), to.StartS)));
    }

    private void AddRollTurn(BoolVar arc, Node tail, Node head, double leastDeg)
    {
        var gap = head.Start - tail.Start - Units(tail.Candidate.OnS);
        if (!tail.Floats && !head.Floats)
        {
            long reach = UnitsWithin(Turning.Degrees(_satellite, head.Candidate.StartS - tail.Candidate.EndS + SlackS));
            _model.AddLinearConstraint(head.Roll - tail.Roll, -reach, reach).OnlyEnforceIf(arc);
        }
        else if (_satellite.FovDeg == 0)
        {
            _model.Add(gap >= Units(Turning.Seconds(_satellite, leastDeg))).OnlyEnforceIf(arc);
        }
        else
        {
            var reach = (long)Math.Round(100 * _satellite.SlewRateDegPerS) * (gap - Units(_satellite.SettleS));
            _model.Add(100 * (head.Roll - tail.Roll) <= reach).OnlyEnforceIf(arc);
            _model.Add(100 * (tail.Roll - head.Roll) <= reach).OnlyEnforceIf(arc);
        }
    }

    private void AddDischarge(BoolVar arc, Node? tail, Node? head, Discharge discharge)
    {
        var before = tail?.Level ?? LinearExpr.Constant(Units(InitialWh));
        var after = head?.Level ?? LinearExpr.Constant(UnitsWithin(_satellite.FinalBatteryWh));
        _model.Add(before >= Units(Math.Min(discharge.NeededWh, _satellite.BatteryWh!.Value + 1))).OnlyEnforceIf(arc);
        _model.Add(after <= before + UnitsWithin(discharge.GainWh)).OnlyEnforceIf(arc);
        _model.Add(after <= UnitsWithin(discharge.MostWh)).OnlyEnforceIf(arc);

        // The level before is not negative, so no arc gains more than the most that it leaves.
        _gain.AddTerm(arc, UnitsWithin(Math.Min(discharge.GainWh, discharge.MostWh)));
    }

    private void AddLimits()
    {
        AddLimit(_nodes, Downlinks ? null : _satellite.Storage - _satellite.InitialStorage, onS =>
            onS * _satellite.StoragePerS);
        foreach (var orbit in _nodes.GroupBy(node => node.Candidate.Orbit))
        {
            AddLimit(orbit, _satellite.StoragePerOrbit, onS => onS * _satellite.StoragePerS);
            AddLimit(orbit, _satellite.IsAgile ? null : _satellite.EnergyPerOrbit, onS => onS * _satellite.EnergyPerS);
            AddLimit(orbit, _satellite.MaxObservationsPerOrbit, _ => 1);
        }
    }

    private void AddLimit(IEnumerable<Node> nodes, double? limit, Func<double, double> useOf)
    {
        if (limit is { } most)
        {
            var uses = nodes.Select(node => Units(useOf(node.Candidate.OnS)) * node.Flown);
            _model.Add(LinearExpr.Sum(uses) <= Units(most));
        }
    }

    /// <param name="Lists">By the candidate's listings.</param>
    /// <param name="Level">The battery's, at the observation's end.</param>
    private sealed record Node(
        Candidate Candidate, BoolVar Flown, BoolVar[] Lists, IntVar Start, IntVar Roll, IntVar Level)
    {
        public bool Floats => Candidate.LastStartS > Candidate.StartS;
    }
}
