using System.Collections.Immutable;
using SatSched.Core.Fields;
using SatSched.Formats.Elements;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Tables;

/// <summary>Reads which satellites to plan, and what each can do.</summary>
internal static class FleetTable
{
    private static readonly Column Id = new(
        ColumnKind.Text,
        [.. Column.HeadingsOf(SatelliteFields.Id), "norad id", "norad", "norad number", "norad no", "catalog number",
            "catalogue number", "catalog no", "satno", "satnum", "catnr", "spacecraft"])
    { Required = true };

    private static readonly Column[] Columns = [Id, .. SatelliteRows.Columns];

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
            var entry = lookup.Find(table.RequiredText(row, Id), cause => table.Fault(row, cause));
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
