using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Formats.Clouds;

/// <summary>Keeps an instance small: leaves out of a forecast what no target can meet within the horizon.</summary>
internal static class ForecastCut
{
    /// <summary>A forecast of up to this many places keeps them all, for the report's map.</summary>
    private const int MostPlacesUncut = 20_000;

    /// <summary>The side of the squares that cover an area.</summary>
    private const double SquareDeg = 0.25;

    /// <summary>No place in a square is further from its middle.</summary>
    private const double SquareReachKm = 20;

    public static CloudForecast Of(ForecastSource source, IReadOnlyList<Target> targets, double horizonS) => new(
        [.. (source.Places.Count > MostPlacesUncut ? Wanted(source, targets) : Enumerable.Range(0, source.Places.Count))
            .Select(place => SeriesOf(source, place, horizonS))]);

    private static CloudSeries SeriesOf(ForecastSource source, int place, double horizonS)
    {
        var readings = source.ReadingsAt(place);
        readings = readings[ForecastSource.Spanning(Array.ConvertAll(readings, each => each.TimeS), horizonS)];
        return new(
            source.Places[place].LatDeg,
            source.Places[place].LonDeg,
            [.. readings.Select(each => each.TimeS)],
            [.. readings.Select(each => each.Percent)]);
    }

    /// <summary>Every place that is the nearest to a point or to a part of an area, in the source's order.</summary>
    private static IEnumerable<int> Wanted(ForecastSource source, IReadOnlyList<Target> targets)
    {
        var all = new CloudForecast(
            [.. source.Places.Select(place => new CloudSeries(place.LatDeg, place.LonDeg, [], []))]);
        bool[] isWanted = new bool[source.Places.Count];
        foreach (var point in targets.Where(target => target is { LatDeg: not null, LonDeg: not null }))
        {
            all.MarkNearest(Site.At(point.LatDeg!.Value, point.LonDeg!.Value).Up, 0, isWanted);
        }

        foreach (var (row, column) in targets.SelectMany(target => target.Region?.Polygons ?? [])
            .SelectMany(rings => SquaresOver(rings[0])).Distinct())
        {
            all.MarkNearest(Site.At((row + 0.5) * SquareDeg, (column + 0.5) * SquareDeg).Up, SquareReachKm, isWanted);
        }

        // With none, nothing would tell a forecast that is too far off from no forecast.
        isWanted[0] |= !isWanted.Contains(true);
        return Enumerable.Range(0, isWanted.Length).Where(place => isWanted[place]);
    }

    private static IEnumerable<(int Row, int Column)> SquaresOver(IReadOnlyList<Vertex> ring) =>
        from columns in new[] { Steps(ring.Min(at => at.LonDeg), ring.Max(at => at.LonDeg)) }
        from row in Steps(ring.Min(at => at.LatDeg), ring.Max(at => at.LatDeg))
        from column in columns
        select (row, column);

    private static IEnumerable<int> Steps(double fromDeg, double toDeg) =>
        Enumerable.Sequence((int)Math.Floor(fromDeg / SquareDeg), (int)Math.Floor(toDeg / SquareDeg), 1);
}
