using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Worth;

namespace SatSched.Solver.Finishing;

/// <summary>The merit of captures, and of the windows that a point may move to.</summary>
internal sealed class Appraisal
{
    private const double UnitsInTopPriority = 1L << 38;
    private const double UnitsPerDeg = 1e4, UnitsPerS = 1e3;

    private readonly Instance _instance;
    private readonly Preference _preference;
    private readonly double _topPriority;
    private readonly Dictionary<(int Target, int Period), TargetPeriod> _points = [];

    // The places of the windows, by target, and where each target's begin.
    private readonly int[] _windows, _first;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Appraisal(Instance instance, Preference preference)
    {
        (_instance, _preference) = (instance, preference);
        _topPriority = instance.Targets.Select(target => target.Priority).Append(double.Epsilon).Max();
        (_windows, _first) = (new int[instance.Windows.Length], new int[instance.Targets.Length + 1]);
        var windows = instance.Windows.AsSpan();
        foreach (ref readonly var window in windows)
        {
            _first[window.Target]++;
        }

        for (int target = 1; target < _first.Length; target++)
        {
            _first[target] += _first[target - 1];
        }

        for (int index = windows.Length - 1; index >= 0; index--)
        {
            _windows[--_first[windows[index].Target]] = index;
        }
    }

    public ReadOnlySpan<int> WindowsOf(int target) => _windows.AsSpan(_first[target].._first[target + 1]);

    public TargetPeriod PointOf(int target, int period) => _points.TryGetValue((target, period), out var known)
        ? known
        : _points[(target, period)] = new(_instance, target, period);

    /// <summary>Null if the capture is beyond the point's limits, or in another of its periods.</summary>
    public Listing? ListingOf(TargetPeriod point, int window, Satellite satellite, double instantS, double angleDeg)
    {
        var conditions = Conditions.Of(instantS, angleDeg, _instance.CloudsOver(satellite, point.Index));
        return point.Terms.Allows(conditions) && point.Terms.PeriodOf(instantS) == point.Period
            ? ListingOf(point, window, conditions)
            : null;
    }

    /// <summary>By a strip that captures the window.</summary>
    public Listing? ListingOf(TargetPeriod point, int index)
    {
        ref readonly var window = ref _instance.Windows.ItemRef(index);
        var (instantS, angleDeg, _) = Conditions.Of(window, null);
        return ListingOf(point, index, _instance.Satellites[window.Satellite], instantS, angleDeg);
    }

    public Listing ListingOf(TargetPeriod point, int window, in Conditions conditions)
    {
        double worth = point.Target.Priority * (_instance.WorthVaries ? point.Terms.ShareOf(conditions) : 1);
        double cost = _preference == Preference.Angle
            ? UnitsPerDeg * conditions.AngleDeg
            : UnitsPerS * point.Terms.AgeS(conditions.InstantS);
        return new(point, window, worth, new((long)(worth / _topPriority * UnitsInTopPriority), (long)cost));
    }

    /// <summary>The windows in the point's period, the best first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prospect[] ProspectsOf(TargetPeriod point)
    {
        if (point.Prospects is null)
        {
            var windows = WindowsOf(point.Index);
            var prospects = new Prospect[windows.Length];
            int count = 0;
            foreach (int window in windows)
            {
                if (BestIn(point, window) is { } best)
                {
                    prospects[count++] = new(window, best.Merit);
                }
            }

            Array.Resize(ref prospects, count);
            Array.Sort(prospects, static (a, b) => a.AtBest == b.AtBest
                ? a.Window.CompareTo(b.Window)
                : Merit.BestFirst(a.AtBest, b.AtBest));
            point.Prospects = prospects;
        }

        return point.Prospects;
    }

    /// <summary>The periods in which a capture in the window can fall.</summary>
    public (int First, int Last) PeriodsOf(in Window window)
    {
        var terms = _instance.WorthTermsOf(window.Target);
        var (firstS, lastS) = InstantsOf(window);
        return (terms.PeriodOf(firstS), terms.PeriodOf(lastS));
    }

    private Interval InstantsOf(in Window window) => _instance.Satellites[window.Satellite].IsAgile
        ? new(window.StartS, _instance.LastStartS(window))
        : new((window.StartS + window.EndS) / 2, (window.StartS + window.EndS) / 2);

    /// <summary>No stare is much nearer to nadir than the roll of its window, or earlier than its start.</summary>
    private Listing? BestIn(TargetPeriod point, int index)
    {
        ref readonly var window = ref _instance.Windows.ItemRef(index);
        var satellite = _instance.Satellites[window.Satellite];
        if (!satellite.IsAgile)
        {
            return ListingOf(point, index);
        }

        var (firstS, lastS) = InstantsOf(window);
        double percent = _instance.CloudsOver(satellite, point.Index) is { } clouds
            ? Math.Min(clouds.PercentAt(firstS), clouds.PercentAt(lastS))
            : 0;
        var best = new Conditions(firstS, Math.Abs(window.RollDeg), percent);
        return point.Terms.PeriodOf(firstS) <= point.Period && point.Period <= point.Terms.PeriodOf(lastS)
            && point.Terms.Allows(best)
                ? ListingOf(point, index, best)
                : null;
    }
}
