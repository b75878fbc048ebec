using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;
using SatSched.Formats.Text;
using SatSched.Orbits;
using static System.FormattableString;

namespace SatSched.Formats.Clouds;

/// <summary>Warns of the places and times for which a forecast has nothing.</summary>
internal static class ForecastGaps
{
    /// <summary>An hourly forecast of one day ends at 23:00.</summary>
    private const double SlackS = 3600;

    private const double SpacingKm = 25;
    private const int MostNamed = 3;

    public static IEnumerable<string> Of(CloudForecast forecast, IReadOnlyList<Target> targets, Horizon horizon)
    {
        var used = new HashSet<CloudSeries>(ReferenceEqualityComparer.Instance);
        List<Target> clear = [];
        foreach (var target in targets)
        {
            var series = PlacesOf(target).Select(up => forecast.Over(up)).ToList();
            used.UnionWith(series.OfType<CloudSeries>());
            if (series.Contains(null))
            {
                clear.Add(target);
            }
        }

        if (clear.Count > 0)
        {
            yield return Invariant($"{clear.Count} of {targets.Count} targets have no forecast within ")
                + Invariant($"{CloudForecast.ReachKm} km, and count as clear: ")
                + string.Join(", ", clear.Take(MostNamed)
                    .Select(target =>
                        Excerpt.Of(target.Name ?? target.Id) + (target.IsArea ? " (whole or in part)" : "")))
                + (clear.Count > MostNamed ? ", ..." : "");
        }

        var brief = used
            .Where(series => series.TimesS[0] > SlackS || series.TimesS[^1] < horizon.LengthS - SlackS).ToList();
        if (brief.Count > 0)
        {
            double firstS = brief.Max(series => series.TimesS[0]), lastS = brief.Min(series => series.TimesS[^1]);
            string?[] ends =
            [
                firstS > SlackS ? Invariant($"begins {firstS / 3600:0.#} hours after its start") : null,
                lastS < 0 ? Invariant($"ends {-lastS / 3600:0.#} hours before it even starts")
                : lastS < horizon.LengthS - SlackS
                    ? Invariant($"ends {(horizon.LengthS - lastS) / 3600:0.#} hours before its end")
                : null,
            ];
            yield return "the forecast does not cover the horizon: "
                + (brief.Count < used.Count ? Invariant($"at {brief.Count} of the {used.Count} places in use, ") : "")
                + $"it {string.Join(" and ", ends.OfType<string>())}; its nearest time holds there, "
                + "so use a fresh forecast or another start";
        }
    }

    private static Vector[] PlacesOf(Target target) =>
        target.Region is { } region ? Lattice.Over(region, Math.Min(SpacingKm, Math.Sqrt(region.SurfaceKm2) / 4))
        : target is { LatDeg: { } latDeg, LonDeg: { } lonDeg } ? [Site.At(latDeg, lonDeg).Up]
        : [];
}
