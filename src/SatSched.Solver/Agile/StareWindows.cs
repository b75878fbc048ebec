using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Solver.Model;

namespace SatSched.Solver.Agile;

/// <summary>All the stares and scans that the search offers one satellite.</summary>
internal sealed class StareWindows
{
    /// <summary>
    /// Neighbours come into view moments apart, and a stare for so brief a moment is not worth offering.
    /// </summary>
    private const double BriefS = 6;

    private readonly Instance _instance;
    private readonly Satellite _satellite;
    private readonly Trajectory _trajectory;
    private readonly ViewCone _cone;
    private readonly double _stepS;
    private readonly SearchTargets _searchTargets;
    private readonly int[] _targets;
    private readonly float[] _worths;
    private readonly float[] _mostWorths;

    /// <param name="windows">The places of the satellite's windows in the instance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StareWindows(
        Instance instance, int satellite, List<int> windows, AimChoices aims, Lanes lanes, SearchTargets searchTargets)
    {
        _searchTargets = searchTargets;
        (_instance, _satellite, _stepS) = (instance, instance.Satellites[satellite], instance.Terms.AgileStepS);
        (_trajectory, _cone) = (instance.TrajectoryOf(satellite)!, new ViewCone(_satellite));

        // A total order, so that no result depends on the order of windows in the file.
        var starts = windows.ConvertAll(place => StartsOf(instance.Windows[place]));
        starts.RemoveAll(run =>
            run.First > run.Last || !Verifier.AtMost(StepsOf(run.Target) * _stepS, _satellite.MaxOnS));
        starts.Sort();
        var byTarget = new Lazy<ILookup<int, Starts>>(() => starts.ToLookup(run => run.Target));
        var draft = new WindowDraft();
        var (found, targets) = (draft.Windows, draft.Targets);
        bool countsOrbits = _satellite.StoragePerOrbit is not null || _satellite.MaxObservationsPerOrbit is not null;
        foreach (var lead in countsOrbits ? starts.SelectMany(CutAtNodes) : starts)
        {
            foreach (var aim in aims.Of(lead.Target))
            {
                var inView = InView(lead, aim.Site);
                if (aim.Neighbours.Length > 0)
                {
                    AddWithNeighbours(inView, aim, byTarget.Value, found, targets);
                }
                else if (inView.First <= inView.Last)
                {
                    found.Add((WindowOf(inView, aim, targets.Count, 1), aim.Aim));
                    targets.Add(lead.Target);
                }
            }
        }

        new LaneWindows(instance, satellite).AppendAll(lanes, found, targets);
        draft.CutAt(instance.ClosedTimesOf(satellite), _stepS);
        draft = searchTargets.HaveWorths ? new WindowWorths(instance, satellite, searchTargets).Of(draft) : draft;
        (found, _targets, _worths, _mostWorths) =
            (draft.Windows, [.. draft.Targets], [.. draft.Worths], [.. draft.MostWorths]);
        long[] keys = new long[found.Count];
        for (int index = 0; index < keys.Length; index++)
        {
            keys[index] = ((long)found[index].Window.First << 32) + index;
        }

        Array.Sort(keys);
        (All, Aims) = (new StareWindow[keys.Length], new Aim[keys.Length]);
        for (int index = 0; index < keys.Length; index++)
        {
            (All[index], Aims[index]) = found[(int)keys[index]];
        }
    }

    /// <summary>In order of first start.</summary>
    public StareWindow[] All { get; }

    /// <summary>By window.</summary>
    public Aim[] Aims { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> TargetsOf(in StareWindow window) =>
        _targets.AsSpan(window.FirstTarget, window.TargetCount);

    /// <summary>What its targets earn at least. None where worth does not vary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> WorthsOf(in StareWindow window) =>
        _worths.Length == 0 ? [] : _worths.AsSpan(window.FirstTarget, window.TargetCount);

    /// <summary>What the bound takes them to earn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> MostWorthsOf(in StareWindow window) =>
        _worths.Length == 0 ? [] : _mostWorths.AsSpan(window.FirstTarget, window.TargetCount);

    /// <summary>How long a stare at the target lasts.</summary>
    public int StepsOf(int target) =>
        _instance.Terms.StareSteps(_satellite, _instance.Targets[_searchTargets.OwnerOf(target)]);

    private Starts StartsOf(in Window window) => new(
        PlanTerms.StepsCovering(window.StartS, _stepS),
        PlanTerms.StepsWithin(_instance.LastStartS(window), _stepS),
        window.Target);

    /// <summary>
    /// A stare starts as early as it can, so one that must count for the next orbit needs a window there.
    /// </summary>
    private IEnumerable<Starts> CutAtNodes(Starts starts)
    {
        for (int first = starts.First, last; first <= starts.Last; first = last + 1)
        {
            last = AgileOrbits.LastInOrbit(_trajectory, _stepS, first, starts.Last);
            yield return new(first, last, starts.Target);
        }
    }

    private StareWindow WindowOf(Starts starts, AimChoice aim, int firstTarget, int targetCount) => new(
        GroundPoint.Of(aim.Site),
        GroundPoint.Of(aim.Site),
        starts.First,
        starts.Last,
        StepsOf(starts.Target),
        starts.Target,
        firstTarget,
        targetCount);

    /// <summary>An aim beside the target has its own time in view, and a window made by hand may be too long.</summary>
    private Starts InView(Starts starts, in Site site)
    {
        var (first, last, steps) = (starts.First, starts.Last, StepsOf(starts.Target));
        while (first <= last && _cone.Margin(_trajectory.At(first * _stepS).Position, site) < 0)
        {
            first++;
        }

        while (first <= last && _cone.Margin(_trajectory.At((last + steps) * _stepS).Position, site) < 0)
        {
            last--;
        }

        return new(first, last, starts.Target);
    }

    /// <summary>Cuts the lead's starts wherever a neighbour begins or ceases to be captured with it.</summary>
    private void AddWithNeighbours(
        Starts lead,
        AimChoice aim,
        ILookup<int, Starts> byTarget,
        List<(StareWindow, Aim)> found,
        List<int> targets)
    {
        int steps = StepsOf(lead.Target);
        Starts[] shared =
        [
            .. from other in aim.Neighbours
               where StepsOf(other) <= steps
               from run in byTarget[other]
               let last = Math.Min(Math.Min(run.Last, lead.Last), DeadlineOf(other) - steps)
               where Math.Max(run.First, lead.First) <= last
               select new Starts(Math.Max(run.First, lead.First), last, other),
        ];
        int[] cuts = [.. shared.Append(lead).SelectMany(run => new[] { run.First, run.Last + 1 }).Distinct().Order()];
        int longest = cuts.Zip(cuts.Skip(1), (from, until) => until - from).DefaultIfEmpty().Max();
        int least = _satellite.SwathKm > 0 ? Math.Min(longest, (int)(BriefS / _stepS)) : 0;
        for (int cut = 1; cut < cuts.Length && lead.First <= lead.Last; cut++)
        {
            var piece = new Starts(cuts[cut - 1], cuts[cut] - 1, lead.Target);
            if (cuts[cut] - cuts[cut - 1] >= least)
            {
                int first = targets.Count;
                targets.Add(lead.Target);
                targets.AddRange(shared.Where(run => run.First <= piece.First && piece.Last <= run.Last)
                    .Select(run => run.Target).Distinct());
                found.Add((WindowOf(piece, aim, first, targets.Count - first), aim.Aim));
            }
        }
    }

    private int DeadlineOf(int target) => _instance.Targets[target].Deadline is { } deadline
        ? PlanTerms.StepsWithin((deadline - _instance.Epoch).TotalSeconds, _stepS)
        : int.MaxValue;

    /// <summary>The steps at which a stare at a target may start.</summary>
    private readonly record struct Starts(int First, int Last, int Target) : IComparable<Starts>
    {
        public int CompareTo(Starts other) => First != other.First ? First.CompareTo(other.First)
            : Target != other.Target ? Target.CompareTo(other.Target)
            : Last.CompareTo(other.Last);
    }
}
