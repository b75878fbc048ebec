using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Core.Worth;
using SatSched.Solver.Model;

namespace SatSched.Solver.Agile;

/// <summary>
/// Gives one satellite's windows their worths. A window is cut wherever a target's limits or period change. Where the
/// angle costs worth, narrower windows of more worth are laid inside it.
/// </summary>
internal sealed class WindowWorths(Instance instance, int index, SearchTargets targets)
{
    /// <summary>Each narrower window gains about this share of the worth.</summary>
    private const double GainPerLayer = 0.05;
    private const int MostLayers = 4;

    /// <summary>By so much a scan's widest angle may exceed those at its ends and middle.</summary>
    private const double ScanMarginDeg = 0.1;
    private const int Forbidden = -1;

    private readonly Satellite _satellite = instance.Satellites[index];
    private readonly Trajectory _trajectory = instance.TrajectoryOf(index)!;
    private readonly double _stepS = instance.Terms.AgileStepS;
    private readonly WindowDraft _valued = new();
    private readonly List<Group> _groups = [];
    private readonly List<int> _groupOf = [];
    private readonly List<int> _cuts = [];

    // By start, from the window's first. All 0 if no target minds the angle.
    private double[] _anglesDeg = [];
    private StareWindow _window;

    /// <param name="draft">Its targets are places.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WindowDraft Of(WindowDraft draft)
    {
        foreach (var (window, aim) in draft.Windows)
        {
            var places = CollectionsMarshal.AsSpan(draft.Targets).Slice(window.FirstTarget, window.TargetCount);
            _window = window;
            FindGroups(places);
            FindAngles(aim);
            FindCuts();
            for (int cut = 1; cut < _cuts.Count; cut++)
            {
                AppendLayers(_cuts[cut - 1], _cuts[cut] - 1, places, aim);
            }
        }

        return _valued;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindGroups(ReadOnlySpan<int> places)
    {
        _groups.Clear();
        _groupOf.Clear();
        foreach (int place in places)
        {
            var (owner, clouds) = (targets.OwnerOf(place), targets.CloudsOver(_satellite, place));
            int group = _groups.Count - 1;
            while (group >= 0 && _groups[group].Owner == owner && !ReferenceEquals(_groups[group].Clouds, clouds))
            {
                group--;
            }

            if (group < 0 || _groups[group].Owner != owner)
            {
                group = _groups.Count;
                _groups.Add(new() { Owner = owner, Clouds = clouds });
            }

            CollectionsMarshal.AsSpan(_groups)[group].Priority += targets.Cells.Priorities[place];
            _groupOf.Add(group);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindAngles(Aim aim)
    {
        int starts = _window.Last - _window.First + 1, steps = _window.Steps;
        _anglesDeg = _anglesDeg.Length < starts + steps ? new double[2 * (starts + steps)] : _anglesDeg;
        Array.Clear(_anglesDeg, 0, starts);
        if (!_groups.Exists(group => targets.TermsOf(group.Owner).DependsOnAngle))
        {
            return;
        }

        var path = GroundPath.Of(aim);
        Site from = Site.Under(path.At(0)), middle = Site.Under(path.At(0.5)), to = Site.Under(path.At(1));
        bool stares = path.LengthKm == 0;
        for (int start = 0; start < starts + (stares ? steps : 0); start++)
        {
            _anglesDeg[start] = AngleDeg(from, start);
        }

        for (int start = 0; start < starts; start++)
        {
            double laterDeg = stares
                ? _anglesDeg[start + steps]
                : Math.Max(AngleDeg(middle, start + (steps / 2.0)), AngleDeg(to, start + steps));
            _anglesDeg[start] = Math.Max(_anglesDeg[start], laterDeg) + (stares ? 0 : ScanMarginDeg);
        }

        double AngleDeg(in Site site, double step) =>
            _trajectory.At((_window.First + step) * _stepS).OffNadirDegTo(site);
    }

    /// <summary>The first start of each piece, and the one after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCuts()
    {
        _cuts.Clear();
        _cuts.Add(_window.First);
        _cuts.Add(_window.Last + 1);
        foreach (ref readonly var group in CollectionsMarshal.AsSpan(_groups))
        {
            int period = PeriodOf(group, _window.First);
            for (int start = IsSteady(group) ? _window.Last : _window.First; start++ < _window.Last;)
            {
                if (period != (period = PeriodOf(group, start)) && !_cuts.Contains(start))
                {
                    _cuts.Add(start);
                }
            }
        }

        _cuts.Sort();
    }

    /// <summary>Whether it is plain that the group keeps its period and its limits throughout the window.</summary>
    private bool IsSteady(in Group group)
    {
        ref readonly var terms = ref targets.TermsOf(group.Owner);
        var (firstS, lastS) = (TimeOf(_window.First), TimeOf(_window.Last));
        var (least, most) = group.Clouds?.PercentsDuring(firstS, lastS) ?? default;
        return instance.Targets[group.Owner].MaxOffNadirDeg is null
            && terms.AllowsCloud(least) == terms.AllowsCloud(most) && terms.PeriodOf(firstS) == terms.PeriodOf(lastS);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PeriodOf(in Group group, int start)
    {
        ref readonly var terms = ref targets.TermsOf(group.Owner);
        var conditions = Conditions.Of(TimeOf(start), _anglesDeg[start - _window.First], group.Clouds);
        return terms.Allows(conditions) ? terms.PeriodOf(conditions.InstantS) : Forbidden;
    }

    /// <summary>For the starts of one piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AppendLayers(int first, int last, ReadOnlySpan<int> places, Aim aim)
    {
        double priority = double.Epsilon, lossPerDeg = 0;
        foreach (ref var group in CollectionsMarshal.AsSpan(_groups))
        {
            if ((group.Period = PeriodOf(group, first)) != Forbidden)
            {
                priority += group.Priority;
                lossPerDeg += group.Priority * instance.Targets[group.Owner].LossPerDeg;
            }
        }

        var (leastDeg, widestDeg) = AnglesOf(first, last);
        int layers =
            (int)Math.Clamp(Math.Round(lossPerDeg / priority * (widestDeg - leastDeg) / GainPerLayer), 1, MostLayers);
        for (int inside = layers - 1; inside >= 0; inside--)
        {
            double innerDeg = leastDeg + ((widestDeg - leastDeg) * inside / layers);
            Append(first, last, innerDeg, places, aim);
            while (first < last && _anglesDeg[first - _window.First] > innerDeg)
            {
                first++;
            }

            while (first < last && _anglesDeg[last - _window.First] > innerDeg)
            {
                last--;
            }
        }
    }

    /// <param name="leastDeg">The least angle of the starts that it stands for.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(int first, int last, double leastDeg, ReadOnlySpan<int> places, Aim aim)
    {
        var groups = CollectionsMarshal.AsSpan(_groups);
        double widestDeg = AnglesOf(first, last).Widest;
        foreach (ref var group in groups)
        {
            ref readonly var terms = ref targets.TermsOf(group.Owner);
            var (least, most) = group.Clouds?.PercentsDuring(TimeOf(first), TimeOf(last)) ?? default;
            group.MostShare = terms.ShareOf(new(TimeOf(first), leastDeg, least));
            group.LeastShare = terms.ShareOf(new(TimeOf(last), widestDeg, most));
        }

        // It is for its first target. Other windows serve the rest.
        int firstTarget = _valued.Targets.Count;
        var by = (index, _trajectory.OrbitAt(TimeOf((first + last) / 2)));
        for (int place = 0; place < places.Length; place++)
        {
            ref readonly var group = ref groups[_groupOf[place]];
            if (group.Owner != groups[0].Owner && _valued.Targets.Count == firstTarget)
            {
                break;
            }

            if (group.Period != Forbidden && targets.Adds(places[place], group.Period, group.MostShare))
            {
                var (target, most) = targets.Admit(places[place], by, group.Period, group.MostShare);
                _valued.Targets.Add(target);
                _valued.MostWorths.Add(most);
                _valued.Worths.Add((float)targets.WorthOf(places[place], by, group.Period, group.LeastShare));
            }
        }

        if (_valued.Targets.Count > firstTarget)
        {
            int lead = _window.IsScan ? _window.Lead : _valued.Targets[firstTarget];
            int count = _valued.Targets.Count - firstTarget;
            _valued.Windows.Add(
                (new(_window.From, _window.To, first, last, _window.Steps, lead, firstTarget, count), aim));
        }
    }

    private (double Least, double Widest) AnglesOf(int first, int last)
    {
        var (least, widest) = (double.PositiveInfinity, 0.0);
        foreach (double angleDeg in _anglesDeg.AsSpan(first - _window.First, last - first + 1))
        {
            (least, widest) = (double.MinNative(least, angleDeg), double.MaxNative(widest, angleDeg));
        }

        return (least, widest);
    }

    private double TimeOf(int step) => PlanTerms.TimeOf(step, _stepS);

    /// <summary>A point, or the cells of an area that lie under the same cloud.</summary>
    private struct Group
    {
        public int Owner;
        public CloudSeries? Clouds;
        public double Priority;
        public int Period;
        public double LeastShare;
        public double MostShare;
    }
}
