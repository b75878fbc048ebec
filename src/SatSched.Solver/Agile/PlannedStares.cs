using System.Runtime.InteropServices;
using SatSched.Core.Geometry;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;

namespace SatSched.Solver.Agile;

/// <summary>Takes a previous plan's agile observations over, each as the window that is most like it.</summary>
internal sealed class PlannedStares(AgilePlanner planner, Problem problem)
{
    /// <summary>A window this near to an observation's start may stand for it.</summary>
    private const double NearS = 20;

    private readonly StareWindow[] _windows = planner.Windows.All;
    private readonly int _longest = planner.Windows.All.Select(each => each.Last - each.First).DefaultIfEmpty().Max();

    public SatellitePlan Adopt(IReadOnlyList<PlannedObservation> planned, SatellitePlan empty)
    {
        List<Stare> stares = [];
        foreach (var each in planned)
        {
            if (MostLike(each) is { } window)
            {
                stares.Add(new(window, 0, _windows[window].Steps));
            }
        }

        var sequence = new StareSequence();
        sequence.Load(planner, empty.With<Stare>(CollectionsMarshal.AsSpan(stares)));
        while (sequence.FirstOverrun() is var (_, overrun))
        {
            sequence.Drop(overrun.Until - 1);
        }

        return sequence.ToPlan();
    }

    private int? MostLike(PlannedObservation planned)
    {
        var observation = planned.Observation;
        double start = observation.StartS / planner.StepS, near = NearS / planner.StepS;
        double steps = (observation.EndS - observation.StartS) / planner.StepS;
        double reachKm = problem.Instance.Satellites.First(each => each.Id == observation.Satellite).SwathKm / 2;
        var path = GroundPath.Of(observation.Aim!);
        bool listsAreas = observation.Targets.Length > planned.Points.Count;
        (int? Window, (bool, int, double, double, int) Unlikeness) best = default;
        int first = Bisection.FirstAbove<StareWindow>(_windows, start - near - _longest, static each => each.First);
        for (int index = first; index < _windows.Length && _windows[index].First <= start + near; index++)
        {
            ref readonly var window = ref _windows[index];
            if (window.Last < start - near || window.Steps > steps + 1 || (window.IsScan && !listsAreas))
            {
                continue;
            }

            var own = GroundPath.Of(planner.Windows.Aims[index]);
            double awayKm = GroundPath.SphereKm * ((own.From - path.From).Length + (own.To - path.To).Length);
            bool isTheLane = window.IsScan && awayKm <= reachKm;
            int points = window.IsScan && !isTheLane ? 0 : PointsIn(window, planned);
            double late = Math.Max(0, Math.Max(window.First - start, start - window.Last));
            var unlikeness = (!isTheLane, -points, late, awayKm, window.Last - window.First);
            if ((isTheLane || points > 0) && (best.Window is null || unlikeness.CompareTo(best.Unlikeness) < 0))
            {
                best = (index, unlikeness);
            }
        }

        return best.Window;
    }

    private int PointsIn(in StareWindow window, PlannedObservation planned)
    {
        int points = 0;
        foreach (int target in planner.Windows.TargetsOf(window))
        {
            points += planned.Points.Contains(problem.Targets.OwnerOf(target)) ? 1 : 0;
        }

        return points;
    }
}
