using SatSched.Solver.Greedy;
using SatSched.Solver.Model;

namespace SatSched.Solver.Agile;

/// <summary>An agile satellite in the greedy search. A stare goes where it lengthens the turns least.</summary>
internal sealed class GreedyStares : IGreedyPlanner
{
    /// <summary>The turn that a stare is taken to cost, besides its own seconds.</summary>
    private const double UsualTurnDeg = 15;

    private readonly AgilePlanner _planner;
    private readonly GreedyQueue _queue;
    private readonly StareSequence _sequence = new();
    private readonly VisitTimer _timer;

    public GreedyStares(AgilePlanner planner, GreedyQueue queue, SatellitePlan empty)
    {
        (_planner, _queue, _timer) = (planner, queue, new VisitTimer(planner));
        _sequence.Load(planner, empty);
    }

    public SatellitePlan Plan => _sequence.ToPlan();

    public void Enqueue(Orbit orbit)
    {
        for (int window = orbit.FirstWindow; window < orbit.FirstWindow + orbit.WindowCount; window++)
        {
            _queue.Enqueue(new Candidate(orbit.Index, window, 0), WorthPerS(_planner.Windows.All[window]));
        }
    }

    public void Consider(Candidate candidate, double worthPerS)
    {
        ref readonly var window = ref _planner.Windows.All[candidate.Window];
        var targets = _planner.Windows.TargetsOf(window);
        var worths = _planner.Windows.WorthsOf(window);
        if (_queue.GainOf(window.IsScan ? targets : targets[..1], worths) == 0 || _queue.ObservationsLeft == 0)
        {
            return;
        }

        if (WorthPerS(window) is var nowPerS && nowPerS < worthPerS)
        {
            _queue.Enqueue(candidate, nowPerS);
        }
        else if (CheapestPlace(window) is { } place
            && _sequence.TryReplace(place, 0, [Visit.Of(candidate.Window, window.Steps)], mustFit: true))
        {
            _queue.ObservationsLeft--;
            _queue.Take(targets, worths);
        }
    }

    private int? CheapestPlace(in StareWindow window)
    {
        var visits = _sequence.Visits;
        (int? Place, float DetourS) best = (null, float.PositiveInfinity);
        for (int place = _sequence.PlaceAfter(window.Last); place > 0 && visits[place].Late > window.First; place--)
        {
            if (_timer.FitsBetween(visits[place - 1], window, visits[place], out float detourS)
                && detourS < best.DetourS)
            {
                best = (place, detourS);
            }
        }

        return best.Place;
    }

    private double WorthPerS(in StareWindow window)
    {
        double worth = _queue.GainOf(_planner.Windows.TargetsOf(window), _planner.Windows.WorthsOf(window));

        // Where observations are counted, their length matters little.
        double overheadS = _planner.Turns.Slew.SecondsFor(_queue.ObservationsLeft is null ? UsualTurnDeg : 180);
        return worth / ((window.Steps * _planner.StepS) + overheadS);
    }
}
