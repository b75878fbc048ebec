using SatSched.Cli.Terminal;
using SatSched.Core.Omissions;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Cli.Listings;

/// <summary>The part of a schedule's summary that tells of areas. Without any, it writes nothing.</summary>
internal sealed class AreaSummary(Plan plan)
{
    private const int MostRows = 20;

    /// <summary>A share of all the areas' surface.</summary>
    public static string PercentOf(IReadOnlyList<AreaOutcome> areas, Func<AreaOutcome, double> share) =>
        Wording.Percent(areas.Sum(area => area.SurfaceKm2 * share(area)) / areas.Sum(area => area.SurfaceKm2));

    public static string SurfaceOf(IEnumerable<AreaOutcome> areas) =>
        $"{Km2(areas.Sum(area => area.SurfaceKm2))} sq km";

    public void WriteTable(TextWriter writer)
    {
        if (plan.Areas.IsEmpty)
        {
            return;
        }

        var shown = plan.Areas.Length > MostRows
            ? plan.Areas.OrderByDescending(area => area.Target.Priority).Take(MostRows)
            : plan.Areas;
        TextTable.Write(
            writer,
            ["Area", "Sq km>", "Covered>", "Reached (UTC)", "Profit>", "Why not all"],
            shown.Select(area => new[]
            {
                area.Target.Name ?? area.Target.Id,
                Km2(area.SurfaceKm2),
                Wording.Percent(area.Share),
                area.ReachedS is { } s ? $"{plan.Instance.Epoch.UtcDateTime.AddSeconds(s):yyyy-MM-dd HH:mm}" : "-",
                Figures.Amount(area.Worth),
                area.MainReason is { } reason ? Wording.Brief(reason) : "-",
            }));
        writer.WriteLine(plan.Areas.Length > MostRows
            ? $"These {MostRows} of {plan.Areas.Length:N0} areas have the highest priority; --json lists them all."
            : "");
    }

    public void WriteTotals(TextWriter writer)
    {
        var areas = plan.Areas;
        if (areas.IsEmpty)
        {
            return;
        }

        int whole = areas.Count(area => area.Share == 1), bare = areas.Count(area => area.Share == 0);
        writer.WriteLine($"Covered   {PercentOf(areas, area => area.Share)} of {SurfaceOf(areas)} in "
            + $"{Figures.Count(areas.Length, "area")}: {whole:N0} whole, {areas.Length - whole - bare:N0} in part, "
            + $"{bare:N0} not at all");
        var reasons = areas
            .SelectMany(area => area.Left, (area, part) => (part.Reason, Km2: area.SurfaceKm2 * part.Share))
            .GroupBy(part => part.Reason, part => part.Km2)
            .OrderByDescending(parts => parts.Sum());
        double allKm2 = areas.Sum(area => area.SurfaceKm2);
        foreach (var (index, parts) in reasons.Index())
        {
            string label = index == 0 ? "Left" : "";
            writer.WriteLine($"{label,-9} {Wording.Percent(parts.Sum() / allKm2)} {Wording.Lacks(parts.Key)}");
        }
    }

    public void WriteJson(JsonLayout layout)
    {
        if (!plan.Areas.IsEmpty)
        {
            layout.List("areas", plan.Areas, (json, area) =>
            {
                json.WriteString("id"u8, area.Target.Id);
                AreaJson.Write(json, area, plan.Instance.Epoch);
            });
        }
    }

    private static string Km2(double km2) => km2 < 100 ? Figures.Amount(km2) : $"{km2:N0}";
}
