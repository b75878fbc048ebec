using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SatSched.Core.Geometry;
using SatSched.Core.Replanning;
using SatSched.Core.Worth;

namespace SatSched.Core.Areas;

/// <summary>The best capture so far of each of an area's places, in each of its periods.</summary>
/// <param name="ups">The places.</param>
internal sealed class AreaWorth(Instance instance, int area, Vector[] ups)
{
    private const float Uncovered = -1;

    /// <summary>The share of a place that an earlier plan has covered, which no capture can better.</summary>
    private const float Done = 2;

    private readonly WorthTerms _terms = instance.WorthTermsOf(area);
    private readonly Dictionary<int, Period> _periods =
        instance.DoneGroundOf(area).DistinctBy(done => done.Period)
            .ToDictionary(done => done.Period, done => new Period(ups, done));

    private CloudForecast? _clouds;
    private double _earned;

    /// <summary>
    /// By period and place, the share of the priority that its best capture earns; negative without one.
    /// </summary>
    public IEnumerable<KeyValuePair<int, float[]>> SharesByPeriod =>
        _periods.Select(period => KeyValuePair.Create(period.Key, period.Value.Shares));

    /// <summary>That of the best period.</summary>
    public double CoveredShare => (double)(MostCovered?.Covered ?? 0) / ups.Length;

    /// <summary>The one that is most covered.</summary>
    public int BestPeriod => _periods.FirstOrDefault(period => period.Value == MostCovered).Key;

    public double SummedShare => _periods.Values.Sum(period => (double)period.Covered) / ups.Length;

    /// <summary>Of the area's priority. Over several periods it can exceed 1.</summary>
    public double EarnedShare => _earned / ups.Length;

    private Period? MostCovered
    {
        get => field ??= _periods.Count == 0 ? null : _periods.Values.MaxBy(period => period.Covered);
        set;
    }

    /// <summary>By place, in the best period.</summary>
    public bool[] Covered() => [.. ups.Select((_, place) => MostCovered?.Shares[place] > Uncovered)];

    /// <summary>The captures that follow are this satellite's.</summary>
    public void TurnTo(Satellite satellite) => _clouds = instance.CloudsFor(satellite);

    /// <summary>False if no further capture of the place can add anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayGain(int place) => instance.WorthVaries || !(MostCovered?.Shares[place] > Uncovered);

    /// <summary>Counts a capture, unless its angle or its cloud is beyond the area's limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int place, double instantS, double angleDeg)
    {
        var conditions = Conditions.Of(instantS, angleDeg, _clouds?.Over(ups[place]));
        if (_terms.Allows(conditions))
        {
            var period = CollectionsMarshal.GetValueRefOrAddDefault(_periods, _terms.PeriodOf(instantS), out _) ??=
                new(ups, null);
            float known = period.Shares[place], share = MathF.Max(known, (float)_terms.ShareOf(conditions));
            period.Shares[place] = share;
            period.Covered += known == Uncovered ? 1 : 0;
            _earned += (double)share - MathF.Max(0, known);
            MostCovered = period.Covered > (MostCovered?.Covered ?? 0) ? period : MostCovered;
        }
    }

    private sealed class Period
    {
        public Period(Vector[] ups, DoneGround? done)
        {
            Shares = Array.ConvertAll(ups, up => done?.Holds(up) == true ? Done : Uncovered);
            Covered = Shares.AsSpan().Count(Done);
        }

        /// <summary>By place, the share of the priority that its best capture earns.</summary>
        public float[] Shares { get; }

        public int Covered { get; set; }
    }
}
