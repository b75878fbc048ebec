using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Rolling;

/// <summary>
/// What one orbit's cells are worth to an ant. Tiles place a strip only roughly, so this also slides it across the
/// cells to where it earns most, which is where it meets its neighbours, and ends it with the last that it needs.
/// </summary>
internal sealed class CellFitting
{
    private const int Positions = 48;

    private readonly double[] _gains = new double[Positions + 2];
    private readonly List<int> _captured = [];
    private readonly TileWorths _tileWorths = new();
    private float[] _cellWorths = [];
    private RollingOrbit _orbit = null!;
    private OrbitCells _cells = null!;
    private Valuation _valuation = null!;
    private Packed<float> _prices = null!;

    private double TileS => _cells.Tiles[0].EndS - _cells.Tiles[0].StartS;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(RollingOrbit orbit, Valuation valuation, Packed<float> targetPrices)
    {
        (_orbit, _cells, _valuation, _prices) = (orbit, orbit.Cells!, valuation, targetPrices);
        var all = _cells.All;
        var prices = targetPrices.Items;
        _cellWorths = _cellWorths.Length < all.Length ? new float[2 * all.Length] : _cellWorths;
        _tileWorths.Reset(_cells);
        for (int index = 0; index < all.Length; index++)
        {
            ref readonly var cell = ref all[index];
            float worth = (float)double.MaxNative(0, valuation.WorthOf(cell.Cell, prices[cell.Cell], cell.Worth));
            _cellWorths[index] = worth;
            _tileWorths[cell.Tile] += worth;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WorthOfTile(int tile) => _tileWorths[tile];

    /// <summary>What the strips capture, by the cells, less their charge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ValueOf(ReadOnlySpan<Strip> strips, in Tariff charge)
    {
        var totals = default(StripTotals);
        double worth = 0;
        foreach (ref readonly var strip in strips)
        {
            totals = totals.With(strip);
            foreach (int window in PointsOf(strip))
            {
                worth += Math.Max(0, WorthOf(_orbit.Windows[window]));
            }

            worth += WorthOfCells(strip);
        }

        return worth - charge.Of(totals.Seconds, totals.SlewedDeg, totals.Strips);
    }

    /// <summary>Keeps each strip's points and its turns. The strips may then use more energy.</summary>
    public void Fit(Span<Strip> strips, in Strip before, in Strip after)
    {
        for (int index = 0; index < strips.Length; index++)
        {
            var next = index + 1 < strips.Length ? strips[index + 1] : after;
            Fit(ref strips[index], index > 0 ? strips[index - 1] : before, next);
        }
    }

    /// <summary>
    /// Strips of whole tiles leave a little of each turn's time unused. This gives it to the strip before or after,
    /// whichever earns more by it.
    /// </summary>
    /// <param name="spareS">For how much longer the orbit may be on.</param>
    /// <param name="perS">What a second on is charged.</param>
    public void Stretch(Span<Strip> strips, in Slot slot, WorkingHours hours, double spareS, double perS)
    {
        var limits = _orbit.Limits;
        for (int next = 0; next <= strips.Length && !strips.IsEmpty; next++)
        {
            var (before, after) =
                (next > 0 ? strips[next - 1] : slot.Before, next < strips.Length ? strips[next] : slot.After);
            double idleS = after.StartS - before.EndS - limits.TransitionS(before.RollDeg, after.RollDeg);
            double mostS = Math.Floor(1000 * Math.Min(Math.Min(idleS, spareS), TileS) - 0.5) / 1000;
            var later = before with { EndS = before.EndS + Math.Min(mostS, limits.MaxOnS - before.Seconds) };
            var earlier = after with { StartS = after.StartS - Math.Min(mostS, limits.MaxOnS - after.Seconds) };
            double laterGain = next > 0 ? GainOf(later, before.EndS, later.EndS) : 0;
            double earlierGain = next < strips.Length ? GainOf(earlier, earlier.StartS, after.StartS) : 0;
            if (Math.Max(laterGain, earlierGain) > 0)
            {
                ref var strip = ref strips[laterGain > earlierGain ? next - 1 : next];
                spareS += strip.Seconds;
                strip = laterGain > earlierGain ? later : earlier;
                spareS -= strip.Seconds;
            }
        }

        double GainOf(in Strip strip, double fromS, double untilS) =>
            fromS < untilS && hours.Around((strip.StartS + strip.EndS) / 2) is var free
            && free.StartS <= strip.StartS && strip.EndS <= free.EndS
                ? WorthOfCells(strip with { StartS = fromS, EndS = untilS }) - (perS * (untilS - fromS))
                : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WorthOfCells(in Strip strip)
    {
        var (from, until) = _cells.During(strip.StartS, strip.EndS);
        var (all, worths, rollDeg) = (_cells.All, _cellWorths, strip.RollDeg);
        double worth = 0;
        for (int index = from; index < until; index++)
        {
            worth += all[index].CountAt(rollDeg) * worths[index];
        }

        return worth;
    }

    private void Fit(ref Strip strip, in Strip before, in Strip after)
    {
        var (limits, rollDeg) = (_orbit.Limits, strip.RollDeg);
        var band = Array.Find(limits.Bands, each => rollDeg <= each.HighDeg + Problem.Slack);
        double slideDeg = 1.5 * limits.FovDeg / OrbitCells.TilesPerView;
        double inDeg = limits.Slew.DegreesWithin(strip.StartS - before.EndS);
        double outDeg = limits.Slew.DegreesWithin(after.StartS - strip.EndS);
        double lowDeg = Math.Max(
            Math.Max(band.LowDeg, rollDeg - slideDeg), Math.Max(before.RollDeg - inDeg, after.RollDeg - outDeg));
        double highDeg = Math.Min(
            Math.Min(band.HighDeg, rollDeg + slideDeg), Math.Min(before.RollDeg + inDeg, after.RollDeg + outDeg));
        double firstS = double.PositiveInfinity, lastS = double.NegativeInfinity;
        foreach (int point in PointsOf(strip))
        {
            if (_orbit.Windows[point] is var window && WorthOf(window) > 0)
            {
                (lowDeg, highDeg) = (Math.Max(lowDeg, window.LowDeg), Math.Min(highDeg, window.HighDeg));
                (firstS, lastS) = (Math.Min(firstS, window.StartS), Math.Max(lastS, window.NeededUntilS));
            }
        }

        strip = lowDeg < highDeg ? strip with { RollDeg = BestRoll(strip, lowDeg, highDeg) } : strip;
        strip = Shortened(strip, firstS, lastS);
    }

    /// <summary>Of equal rolls, the middle one, so that cells do not hide a sliver on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BestRoll(in Strip strip, double lowDeg, double highDeg)
    {
        var (from, until) = _cells.During(strip.StartS, strip.EndS);
        double perDeg = Positions / (highDeg - lowDeg);
        Array.Clear(_gains);
        for (int index = from; index < until; index++)
        {
            ref readonly var cell = ref _cells.All[index];
            if ((cell.LowDeg <= highDeg) & (cell.HighDeg >= lowDeg) & (_cellWorths[index] > 0))
            {
                double first = double.MaxNative(0, cell.LowDeg - lowDeg) * perDeg;
                _gains[(int)double.MinNative(Positions, Math.Ceiling(first))] += _cellWorths[index];
                _gains[(int)double.MinNative(Positions, (cell.HighDeg - lowDeg) * perDeg) + 1] -= _cellWorths[index];
            }
        }

        (double Worth, int First, int Last) best = (0, 0, -1);
        double worth = 0;
        for (int position = 0; position <= Positions; position++)
        {
            worth += _gains[position];
            best = worth > best.Worth * (1 + 1e-9) ? (worth, position, position)
                : worth >= best.Worth * (1 - 1e-9) && position == best.Last + 1 ? best with { Last = position }
                : best;
        }

        return best.Worth > 0 ? Math.Min(highDeg, lowDeg + ((best.First + best.Last) / 2.0 / perDeg)) : strip.RollDeg;
    }

    /// <summary>To a little beyond its last cell, where there may be ground that no cell shows.</summary>
    /// <param name="firstS">The start of its first point.</param>
    /// <param name="lastS">The end of its last point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Strip Shortened(Strip strip, double firstS, double lastS)
    {
        const double MarginS = 1;
        var (from, until) = _cells.During(strip.StartS, strip.EndS);
        while (from < until && !Gains(from, strip.RollDeg))
        {
            from++;
        }

        while (from < until && !Gains(until - 1, strip.RollDeg))
        {
            until--;
        }

        if (from < until)
        {
            firstS = Math.Min(firstS, _cells.OriginS + _cells.All[from].AfterS - MarginS);
            lastS = Math.Max(lastS, _cells.OriginS + _cells.All[until - 1].AfterS + MarginS);
        }

        // Whole tiles, so that the next rebuilding finds all of them captured.
        double tileS = TileS;
        double startS = Math.Max(strip.StartS, PlanTerms.TimeOf(Math.Floor(firstS / tileS), tileS));
        double endS = Math.Min(strip.EndS, PlanTerms.TimeOf(Math.Ceiling(lastS / tileS), tileS));
        return endS > startS && endS - startS >= _orbit.Limits.MinOnS
            ? strip with { StartS = startS, EndS = endS }
            : strip;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Gains(int cell, double rollDeg) => _cells.All[cell].CountAt(rollDeg) > 0 && _cellWorths[cell] > 0;

    private double WorthOf(in RollWindow point) =>
        _valuation.WorthOf(point.Target, _prices.Items[point.Target], point.Worth);

    /// <summary>The windows of the points that a strip captures.</summary>
    private List<int> PointsOf(in Strip strip)
    {
        _captured.Clear();
        _orbit.AppendCaptured(strip, _captured);
        _captured.RemoveAll(_orbit.IsTile);
        return _captured;
    }
}
