using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Worth;

namespace SatSched.Solver.Model;

/// <summary>
/// All that can be earned once, numbered: first the <i>places</i>, which are the instance's targets and then the cells
/// of its areas, and then the later periods of those that repeat. The planners fill it while they are built.
/// </summary>
internal sealed class SearchTargets
{
    private readonly Instance _instance;
    private readonly Steering? _steering;
    private readonly List<double> _priorities;
    private readonly List<int> _placeOfRepeat = [];
    private readonly Dictionary<(int Place, int Period), int> _repeats = [];

    // By place, where captures have worths.
    private readonly int[] _owners = [];
    private readonly CloudSeries?[] _clouds = [];

    // By the instance's target.
    private readonly WorthTerms[] _terms = [];
    private readonly double[] _parts = [];

    // The share of its priority that history or the frozen part has earned of a place.
    private readonly Dictionary<(int Place, int Period), float> _earned = [];

    /// <param name="steering">Null for worths that are profit.</param>
    public SearchTargets(Instance instance, AreaCells cells, Steering? steering)
    {
        (_instance, Cells, _steering) = (instance, cells, steering);
        HaveWorths =
            instance.WorthVaries || instance.Terms.Replan is not null || instance.Targets.Any(each => each.Required);
        _priorities = [.. HaveWorths ? new double[Cells.Priorities.Length] : Cells.Priorities];
        if (HaveWorths)
        {
            var forecast = instance.Terms.Clouds;
            _owners = [.. Enumerable.Range(0, _priorities.Count).Select(Cells.OwnerOf)];
            _parts = [.. _owners.CountBy(owner => owner).Select(places => 1.0 / Math.Max(1, places.Value - 1))];
            _terms = [.. instance.Targets.Select((_, target) => instance.WorthTermsOf(target))];
            _clouds =
            [
                .. instance.Targets.Select((_, target) => instance.CloudsOver(target)),
                .. Cells.All.SelectMany(area => area.Places.Ups).Select(up => forecast?.Over(up)),
            ];
            NoteEarned();
        }
    }

    public AreaCells Cells { get; }

    /// <summary>False if every capture earns its target's priority.</summary>
    public bool HaveWorths { get; }

    /// <summary>By number, the most that any capture earns.</summary>
    public double[] Priorities() => [.. _priorities];

    /// <summary>The instance's target that it belongs to.</summary>
    public int OwnerOf(int target) => !HaveWorths
        ? Cells.OwnerOf(target)
        : _owners[target < _owners.Length ? target : _placeOfRepeat[target - _owners.Length]];

    /// <summary>Only where captures have worths.</summary>
    public ref readonly WorthTerms TermsOf(int place) => ref _terms[_owners[place]];

    /// <summary>Only where captures have worths. Null for a clear sky.</summary>
    public CloudSeries? CloudsOver(Satellite satellite, int place) =>
        satellite.SeesThroughCloud ? null : _clouds[place];

    /// <summary>Notes that a strip can capture a place. Null if that breaks a limit or adds nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Earning? Admit(int place, (int Satellite, int Orbit) by, double instantS, double angleDeg)
    {
        if (!HaveWorths)
        {
            return new(place, Earning.Whole);
        }

        ref readonly var terms = ref TermsOf(place);
        var conditions = Conditions.Of(instantS, angleDeg, CloudsOver(_instance.Satellites[by.Satellite], place));
        var (period, share) = (terms.PeriodOf(instantS), terms.ShareOf(conditions));
        return terms.Allows(conditions) && Adds(place, period, share) ? Admit(place, by, period, share) : null;
    }

    /// <summary>Whether a capture that earns this share of its priority in a period is of any use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Adds(int place, int period, double share) =>
        _earned.Count > 0 && _earned.TryGetValue((place, period), out float earned)
            ? share > earned
            : share > 0 || _instance.Targets[_owners[place]].Required;

    /// <summary>Notes that there is such a capture.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Earning Admit(int place, (int Satellite, int Orbit) by, int period, double share)
    {
        int target = period == 0 ? place : RepeatOf(place, period);
        double exact = WorthOf(place, by, period, share);

        // Rounded up, for the bound's sake.
        float worth = (float)exact < exact ? MathF.BitIncrement((float)exact) : (float)exact;
        _priorities[target] = Math.Max(_priorities[target], worth);
        return new(target, worth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WorthOf(int place, (int Satellite, int Orbit) by, int period, double share)
    {
        float earned = 0;
        bool isNew = _earned.Count == 0 || !_earned.TryGetValue((place, period), out earned);
        double worth = double.MaxNative(0, share - earned) * Cells.Priorities[place];
        return _steering?.Apply(worth, _owners[place], isNew ? _parts[_owners[place]] : 0, by.Satellite, by.Orbit)
            ?? worth;
    }

    private int RepeatOf(int place, int period)
    {
        ref int target = ref CollectionsMarshal.GetValueRefOrAddDefault(_repeats, (place, period), out bool exists);
        if (!exists)
        {
            target = _priorities.Count;
            _priorities.Add(0);
            _placeOfRepeat.Add(place);
        }

        return target;
    }

    /// <summary>
    /// A point is listed once, so nothing can be added to it. A cell of the frozen part can be bettered.
    /// </summary>
    private void NoteEarned()
    {
        if (_instance.Terms.Replan is not { } replan)
        {
            return;
        }

        var frozen = new FlownSchedule(_instance, replan.FrozenPart());
        var done =
            from target in _instance.Targets.Index()
            join point in replan.History?.Points ?? [] on target.Item.Id equals point.Id
            select (target.Index, point.Period);
        foreach (var point in frozen.Captures.Select(each => (each.Target, each.Period)).Concat(done))
        {
            _earned[point] = float.PositiveInfinity;
        }

        foreach (var area in Cells.All)
        {
            foreach (var (period, shares) in Coverage.At(_instance, area.Target, area.Places, frozen.Timelines)
                .SharesByPeriod)
            {
                foreach (var (cell, share) in shares.Index().Where(each => each.Item >= 0))
                {
                    _earned[(area.FirstCell + cell, period)] = share;
                }
            }
        }
    }
}
