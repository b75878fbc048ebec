using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Worth;

namespace SatSched.Solver.Model;

/// <summary>
/// All that can be earned once, numbered: first the <i>places</i>, which are the instance's targets and then the cells
/// of its areas, and then the later periods of those that repeat. The planners fill it while they are built.
/// </summary>
internal sealed class SearchTargets
{
    private readonly Instance _instance;
    private readonly List<double> _priorities;
    private readonly List<int> _placeOfRepeat = [];
    private readonly Dictionary<(int Place, int Period), int> _repeats = [];

    // By place, where worth varies.
    private readonly int[] _owners = [];
    private readonly CloudSeries?[] _clouds = [];

    // By the instance's target.
    private readonly WorthTerms[] _terms = [];

    public SearchTargets(Instance instance)
    {
        (_instance, Cells) = (instance, new AreaCells(instance));
        _priorities = [.. instance.WorthVaries ? new double[Cells.Priorities.Length] : Cells.Priorities];
        if (instance.WorthVaries)
        {
            var forecast = instance.Terms.Clouds;
            _owners = [.. Enumerable.Range(0, _priorities.Count).Select(Cells.OwnerOf)];
            _terms = [.. instance.Targets.Select((_, target) => instance.WorthTermsOf(target))];
            _clouds =
            [
                .. instance.Targets.Select((_, target) => instance.CloudsOver(target)),
                .. Cells.All.SelectMany(area => area.Places.Ups).Select(up => forecast?.Over(up)),
            ];
        }
    }

    public AreaCells Cells { get; }

    /// <summary>By number, the most that any capture earns.</summary>
    public double[] Priorities() => [.. _priorities];

    /// <summary>The instance's target that it belongs to.</summary>
    public int OwnerOf(int target) => !_instance.WorthVaries
        ? Cells.OwnerOf(target)
        : _owners[target < _owners.Length ? target : _placeOfRepeat[target - _owners.Length]];

    /// <summary>Only where worth varies.</summary>
    public ref readonly WorthTerms TermsOf(int place) => ref _terms[_owners[place]];

    /// <summary>Only where worth varies. Null for a clear sky.</summary>
    public CloudSeries? CloudsOver(Satellite satellite, int place) =>
        satellite.SeesThroughCloud ? null : _clouds[place];

    /// <summary>Notes that a strip can capture a place. Null if that breaks a limit or earns nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Earning? Admit(Satellite satellite, int place, double instantS, double angleDeg)
    {
        if (!_instance.WorthVaries)
        {
            return new(place, Earning.Whole);
        }

        ref readonly var terms = ref TermsOf(place);
        var conditions = Conditions.Of(instantS, angleDeg, CloudsOver(satellite, place));
        return terms.Allows(conditions) && terms.ShareOf(conditions) is > 0 and var share
            ? Admit(place, terms.PeriodOf(instantS), share)
            : null;
    }

    /// <summary>Notes that a capture of a place can earn this share of its priority in a period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Earning Admit(int place, int period, double share)
    {
        int target = period == 0 ? place : RepeatOf(place, period);

        // Rounded up, for the bound's sake.
        float worth = MathF.BitIncrement((float)(share * Cells.Priorities[place]));
        _priorities[target] = Math.Max(_priorities[target], worth);
        return new(target, worth);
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
}
