using System.Runtime.CompilerServices;
using SatSched.Solver.Model;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Agile;

/// <summary>
/// A satellite's visits in time order, at places 1 to <see cref="Count"/>. Their turns always fit; they may overrun a
/// resource, and it says when they do.
/// </summary>
internal sealed class StareSequence
{
    private AgilePlanner _planner = null!;
    private SatellitePlan _plan = null!;
    private VisitTimer _timer;
    private Visit[] _visits = new Visit[64];
    private Visit[] _spare = new Visit[64];
    private Draw[] _draws = [];
    private bool _drawsAreStale;

    public int Count { get; private set; }

    /// <summary>The satellite's, under the antenna times of the plan that was loaded.</summary>
    public Resource[] Resources { get; private set; } = [];

    /// <summary>With the opening and the closing one.</summary>
    public ReadOnlySpan<Visit> Visits => _visits.AsSpan(0, Count + 2);

    /// <summary>The draw of the visit at a place has the index before that.</summary>
    public ReadOnlySpan<Draw> Draws
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            if (_drawsAreStale)
            {
                _draws = _draws.Length < Count ? new Draw[_visits.Length] : _draws;
                for (int place = 1, firstOrbit = Count > 0 ? _planner.Orbits.All[0].Index : 0; place <= Count; place++)
                {
                    ref var visit = ref _visits[place];
                    int orbit = firstOrbit + _planner.Orbits.PlaceAt(visit.Early);
                    _draws[place - 1] =
                        new(orbit, visit.Early * _planner.StepS, visit.EarlyEnd * _planner.StepS, visit.TurnS);
                }

                _drawsAreStale = false;
            }

            return _draws.AsSpan(0, Count);
        }
    }

    /// <summary>Starts each stare as early as it can, and leaves out any that then cannot be reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(AgilePlanner planner, SatellitePlan plan)
    {
        var stares = plan.As<Stare>();
        (_planner, _plan, _timer, Count) = (planner, plan, new VisitTimer(planner), 0);
        Resources = Array.ConvertAll(planner.Resources, resource => resource.Given(plan));
        _visits = _visits.Length < stares.Length + 2 ? new Visit[2 * (stares.Length + 2)] : _visits;
        _visits[0] = Visit.Opening(planner.FreeSteps.Up);
        foreach (var stare in stares)
        {
            Append(Visit.Of(stare.Window, stare.Steps));
        }

        Close();
    }

    /// <summary>Gives up the visit of a draw, and any later one that cannot be reached without it.</summary>
    public void Drop(int draw)
    {
        int count = Count;
        Count = draw;
        for (int place = draw + 2; place <= count; place++)
        {
            Append(_visits[place]);
        }

        Close();
    }

    /// <summary>The place of the first visit that starts after a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceAfter(int step)
    {
        int low = 0;
        for (int count = Count + 1; count > 1; count -= count / 2)
        {
            low += _visits[low + (count / 2)].Early <= step ? count / 2 : 0;
        }

        return low + 1;
    }

    /// <summary>Puts visits in place of some, unless a turn then fails or, if asked, a resource is overrun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryReplace(int from, int count, ReadOnlySpan<Visit> replacement, bool mustFit)
    {
        int newCount = Count - count + replacement.Length, next = from + replacement.Length;
        _spare = _spare.Length < newCount + 2 ? new Visit[2 * (newCount + 2)] : _spare;
        var trial = _spare.AsSpan(0, newCount + 2);
        Visits[..from].CopyTo(trial);
        replacement.CopyTo(trial[from..]);
        Visits[(from + count)..].CopyTo(trial[next..]);
        if (!_timer.Forward(trial, from, next - 1))
        {
            return false;
        }

        (_visits, _spare, Count, newCount, _drawsAreStale) = (_spare, _visits, newCount, Count, true);
        if (mustFit && FirstOverrun() is not null)
        {
            (_visits, _spare, Count, _drawsAreStale) = (_spare, _visits, newCount, true);
            return false;
        }

        _timer.Backward(trial, next - 1, from);
        return true;
    }

    public (Resource Resource, Overrun Overrun)? FirstOverrun()
    {
        foreach (var resource in Resources)
        {
            if (resource.FirstOverrun(Draws) is { } overrun)
            {
                return (resource, overrun);
            }
        }

        return null;
    }

    public SatellitePlan ToPlan()
    {
        var stares = new Stare[Count];
        for (int place = 1; place <= Count; place++)
        {
            stares[place - 1] = new(_visits[place].Window, _visits[place].Early, _visits[place].Steps);
        }

        return _plan.With<Stare>(stares);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(Visit visit)
    {
        if (_timer.Follow(_visits[Count], ref visit))
        {
            _visits[++Count] = visit;
        }
    }

    private void Close()
    {
        (_visits[Count + 1], _drawsAreStale) = (Visit.Closing, true);
        _timer.Backward(_visits, Count, 1);
    }
}
