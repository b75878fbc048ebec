using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Numerics;

namespace SatSched.Solver.Agile;

/// <summary>How a stretch of a sequence is annealed.</summary>
/// <param name="Moves">How many to try.</param>
/// <param name="Temperature">A move that loses this much is taken one time in e.</param>
/// <param name="PerTurnSecond">What the time spent turning is charged.</param>
/// <param name="MustFit">Whether the resources hold it back, or only their prices.</param>
internal readonly record struct AnnealingTerms(int Moves, double Temperature, double PerTurnSecond, bool MustFit);

/// <summary>
/// Ruin and recreate. A move takes a few visits in a row out of a copy of their part of the sequence, and fills the
/// room with the stares that gain most for the time that they take. Only a move that is accepted touches the sequence.
/// </summary>
internal sealed class StareAnnealer
{
    private const int MostRuined = 6;

    /// <summary>Visits on each side of the ruined ones that stay, but may make way for new ones.</summary>
    private const int Flank = 1;
    private const int MostInPart = 40;

    /// <summary>
    /// A move overlooks this share of the windows, or it would never try a long stare for two short ones.
    /// </summary>
    private const double Overlooked = 0.15;

    /// <summary>This share of the moves takes its seed first, if that fits.</summary>
    private const double SeedShare = 0.3;

    // The part: a visit that keeps its early start, those that may change, and one that keeps its late start.
    private readonly Visit[] _part = new Visit[MostInPart];
    private readonly List<Choice> _choices = [];
    private double[] _room = [];
    private int _count;

    // The window around which the move is made.
    private int _seed;

    private AgilePlanner _planner = null!;
    private StareWindow[] _windows = [];
    private StareSequence _sequence = null!;
    private StareOffers _offers = null!;
    private VisitTimer _timer;
    private AnnealingTerms _terms;
    private RandomStream _random;

    public void Anneal(
        AgilePlanner planner, StareSequence sequence, StareOffers offers, in AnnealingTerms terms, RandomStream random)
    {
        (_planner, _windows, _sequence, _offers) = (planner, planner.Windows.All, sequence, offers);
        (_timer, _terms, _random) = (new VisitTimer(planner), terms, random);
        _room = _room.Length < planner.Resources.Length ? new double[planner.Resources.Length] : _room;
        for (int move = 0; move < terms.Moves && offers.Windows.Count > 0; move++)
        {
            Move();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move()
    {
        var visits = _sequence.Visits;
        _seed = _offers.Windows[_random.Below(_offers.Windows.Count)];
        ref readonly var seed = ref _windows[_seed];
        int centre = seed.First + _random.Below(seed.Last - seed.First + 1), length = 1 + _random.Below(MostRuined);
        int ruinFrom = Math.Max(1, _sequence.PlaceAfter(centre) - _random.Below(length + 1));
        int ruinUntil = Math.Min(visits.Length - 1, ruinFrom + length);
        int from = Math.Max(1, ruinFrom - Flank), until = Math.Min(visits.Length - 1, ruinUntil + Flank);
        MeasureRoom(centre);

        float gain = 0;
        int firstChanged = int.MaxValue, earliest = centre, latest = centre;
        _part[0] = visits[from - 1];
        _count = 1;
        for (int place = from; place <= until; place++)
        {
            ref readonly var visit = ref visits[place];
            gain += (float)_terms.PerTurnSecond * visit.TurnS;
            if (place >= ruinFrom && place < ruinUntil && _offers.Holds(visit.Window))
            {
                _offers.Cover(visit.Window, -1);
                gain -= _offers.GainOf(visit.Window);
                Spend(-visit.Steps, -1, -visit.TurnS);
                (earliest, latest) = (Math.Min(earliest, visit.Early), Math.Max(latest, visit.Late));
                firstChanged = Math.Min(firstChanged, _count);
            }
            else
            {
                _part[_count++] = visit;
            }
        }

        bool isSound = firstChanged == int.MaxValue || Retime(firstChanged, _count - 2);
        isSound = isSound && Recreate(earliest - _planner.Turns.FreeGap, latest + _planner.Turns.FreeGap, ref gain);
        var old = visits[from..until];
        var changed = _part.AsSpan(1, _count - 2);
        if (!(isSound && !AreAlike(old, changed) && Accepts(gain)
            && _sequence.TryReplace(from, old.Length, changed, _terms.MustFit)))
        {
            Cover(changed, -1);
            Cover(old, 1);
        }
    }

    /// <summary>Adds stares that start within these steps, one at a time, until none fits and gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Recreate(int earliest, int latest, ref float gain)
    {
        GatherChoices(Math.Max(earliest, _part[0].EarlyEnd), Math.Min(latest, _part[_count - 1].Late));
        float overheadS = (float)(2 * _random.Uniform() * _planner.Turns.Slew.SecondsFor(10)) + 0.01f;
        while (_count < MostInPart && BestChoice(overheadS) is { Window: >= 0 } best)
        {
            gain += _offers.GainOf(best.Window);
            _offers.Cover(best.Window, 1);
            Spend(_windows[best.Window].Steps, 1, best.DetourS);
            _part.AsSpan(best.Place, _count++ - best.Place).CopyTo(_part.AsSpan(best.Place + 1));
            _part[best.Place] = Visit.Of(best.Window, _windows[best.Window].Steps);
            if (!Retime(best.Place, best.Place))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherChoices(int earliest, int latest)
    {
        var offered = CollectionsMarshal.AsSpan(_offers.Windows);
        int first = 0;
        for (int count = offered.Length; count > 1; count -= count / 2)
        {
            first += _windows[offered[first + (count / 2)]].First < earliest - _offers.Longest ? count / 2 : 0;
        }

        float noise = (float)_random.Uniform();
        _choices.Clear();
        foreach (int index in offered[first..])
        {
            ref readonly var window = ref _windows[index];
            if (window.First > latest)
            {
                break;
            }

            if (window.Last >= earliest && !_offers.IsSpent(window)
                && _random.Uniform() is var draw && (draw >= Overlooked || index == _seed))
            {
                float luck = index == _seed && draw < SeedShare ? 1000 : 1 + (noise * (float)draw);
                _choices.Add(new(index, luck, luck * _offers.MostGainOf(index)));
            }
        }
    }

    /// <summary>Drops the choices that it finds to fit nowhere, since the room only shrinks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Insertion BestChoice(float overheadS)
    {
        // Only a few gaps have the steps for another stare at all.
        Span<(int Place, int First, int End)> gaps = stackalloc (int, int, int)[_count];
        int count = 0, leastGap = _planner.Turns.LeastGap;
        for (int place = 1; place < _count; place++)
        {
            gaps[count] = (place, _part[place - 1].EarlyEnd + leastGap, _part[place].Late - leastGap);
            count += gaps[count].End - gaps[count].First >= _offers.FewestSteps ? 1 : 0;
        }

        var choices = CollectionsMarshal.AsSpan(_choices);
        var best = new Insertion(Visit.None, 0, 0);
        float bestScore = 0, stepS = (float)_planner.StepS, perTurnSecond = (float)_terms.PerTurnSecond;
        float leastDetourS = (float)_planner.Turns.Slew.SettleS;
        int kept = 0;
        foreach (var choice in count > 0 ? choices : [])
        {
            ref readonly var window = ref _windows[choice.Window];
            float seconds = (window.Steps * stepS) + overheadS, gain = float.NaN;
            bool mayFit = choice.Promise <= bestScore * (seconds + leastDetourS);
            foreach (var (place, first, end) in mayFit || _offers.IsSpent(window) ? [] : gaps[..count])
            {
                if (Math.Max(window.First, first) <= Math.Min(window.Last, end - window.Steps)
                    && _timer.FitsBetween(_part[place - 1], window, _part[place], out float detourS))
                {
                    gain = float.IsNaN(gain) ? _offers.GainOf(choice.Window) : gain;
                    mayFit = gain > 0;
                    float score = choice.Luck * gain / (seconds + float.MaxNative(leastDetourS, detourS));
                    if (score > bestScore && gain > perTurnSecond * detourS && HasRoom(window.Steps, detourS))
                    {
                        (best, bestScore) = (new(choice.Window, place, detourS), score);
                    }
                }
            }

            choices[kept] = float.IsNaN(gain) ? choice : choice with { Promise = choice.Luck * gain };
            kept += mayFit ? 1 : 0;
        }

        CollectionsMarshal.SetCount(_choices, kept);
        return best;
    }

    /// <summary>After a change at these places of the part. False if its visits no longer fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Retime(int from, int through)
    {
        var part = _part.AsSpan(0, _count);
        if (!_timer.Forward(part, from, through) || part[^1].Early > part[^1].Late)
        {
            return false;
        }

        _timer.Backward(part, Math.Min(from, _count - 2), from);
        return true;
    }

    /// <param name="gain">With the old turns' charge added back, and the new ones' not yet taken off.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(float gain)
    {
        foreach (ref readonly var visit in _part.AsSpan(1, _count - 1))
        {
            gain -= (float)_terms.PerTurnSecond * visit.TurnS;
        }

        return gain >= 0 || gain >= _terms.Temperature * PortableMath.Log(1 - _random.Uniform());
    }

    private void MeasureRoom(int step)
    {
        for (int index = 0; _terms.MustFit && index < _sequence.Resources.Length; index++)
        {
            int orbit = _planner.Orbits.All[_planner.Orbits.PlaceAt(step)].Index;
            _room[index] = _sequence.Resources[index].RoomAt(_sequence.Draws, orbit, step * _planner.StepS);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spend(int steps, int observations, float turnS)
    {
        for (int index = 0; _terms.MustFit && index < _sequence.Resources.Length; index++)
        {
            _room[index] -= _sequence.Resources[index].Rates.Of(new(0, steps * _planner.StepS, 0, observations, turnS));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRoom(int steps, float turnS)
    {
        for (int index = 0; _terms.MustFit && index < _sequence.Resources.Length; index++)
        {
            if (_sequence.Resources[index].Rates.Of(new(0, steps * _planner.StepS, 0, 1, turnS)) > _room[index])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cover(ReadOnlySpan<Visit> visits, int change)
    {
        foreach (ref readonly var visit in visits)
        {
            if (_offers.Holds(visit.Window))
            {
                _offers.Cover(visit.Window, change);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreAlike(ReadOnlySpan<Visit> some, ReadOnlySpan<Visit> others)
    {
        bool areAlike = some.Length == others.Length;
        for (int index = 0; areAlike && index < some.Length; index++)
        {
            areAlike = some[index].Window == others[index].Window;
        }

        return areAlike;
    }

    /// <param name="Luck">By what its score is multiplied throughout the move.</param>
    /// <param name="Promise">That times the most that it can gain.</param>
    private readonly record struct Choice(int Window, float Luck, float Promise);

    private readonly record struct Insertion(int Window, int Place, float DetourS);
}
