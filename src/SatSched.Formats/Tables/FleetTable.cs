using System.Collections.Immutable;
using SatSched.Core.Fields;
using SatSched.Formats.Elements;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Tables;

/// <summary>Reads which satellites to plan, and what each can do.</summary>
internal static class FleetTable
{
    private static readonly string[] NumberHeadings =
    [
        "norad id", "norad cat id", "norad", "norad number", "norad no", "norad catalog number", "norad catalog id",
        "catalog number", "catalogue number", "catalog no", "catalog id", "satcat", "satno", "satnum", "catnr", "ssc",
    ];

    private static readonly Column Id = new(
        ColumnKind.Text,
        [.. Column.HeadingsOf(SatelliteFields.Id), "spacecraft", "sat", .. NumberHeadings, "object id"])
    { Required = true };

    /// <summary>Beside names that are the owner's own.</summary>
    private static readonly Column Number = new(ColumnKind.Text, NumberHeadings) { MostSlips = 0, IsLater = true };

    private static readonly Column[] Columns = [Id, Number, .. SatelliteRows.Columns];

    public static ImmutableArray<Spacecraft> Read(
        string path, List<CatalogEntry> catalog, Action<string> warn, TableReading? reading = null) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, catalog, warn, reading);

    public static ImmutableArray<Spacecraft> Parse(
        byte[] content, string file, List<CatalogEntry> catalog, Action<string> warn, TableReading? reading = null)
    {
        var table = Table.Parse(content, file, Columns, Scenario.MaxSatellites, warn, reading: reading);
        var satellites = new SatelliteRows(table);
        var lookup = new CatalogLookup(catalog);
        var rowsByName = new Dictionary<string, SheetRow>();
        var fleet = ImmutableArray.CreateBuilder<Spacecraft>(table.Rows.Count);
        table.ReadRows((row, _) =>
        {
            string name = table.Text(row, Number) is { } number && !lookup.Knows(table.Text(row, Id) ?? "")
                ? number
                : table.RequiredText(row, Id);
            var entry = lookup.Find(name, cause => table.Fault(row, cause));
            if (rowsByName.TryGetValue(entry.Name, out var first))
            {
                throw table.Fault(row, $"{Excerpt.Of(entry.Name)} is already listed on {first.Place}");
            }

            fleet.Add(new Spacecraft(satellites.Read(row, entry.Name), entry.Orbit));
            rowsByName[entry.Name] = row;
        });

        foreach (string warning in satellites.Warnings())
        {
            warn($"{file}: {warning}");
        }

        return fleet.DrainToImmutable();
    }
}
