using System.Collections.Immutable;
using SatSched.Core.Fields;
using SatSched.Formats.Elements;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Tables;

/// <summary>Reads which satellites to plan, and what each can do.</summary>
internal static class FleetTable
{
    private static readonly Column Id = new(ColumnKind.Text, Column.HeadingsOf(SatelliteFields.Id)) { Required = true };
    private static readonly Column[] Columns = [Id, .. SatelliteRows.Columns];

    public static ImmutableArray<Spacecraft> Read(string path, List<CatalogEntry> catalog, Action<string> warn) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, catalog, warn);

    public static ImmutableArray<Spacecraft> Parse(
        byte[] content, string file, List<CatalogEntry> catalog, Action<string> warn)
    {
        var table = Table.Parse(content, file, Columns, Scenario.MaxSatellites, warn);
        var satellites = new SatelliteRows(table);
        var lookup = new CatalogLookup(catalog);
        var rowsByName = new Dictionary<string, SheetRow>();
        var fleet = ImmutableArray.CreateBuilder<Spacecraft>(table.Rows.Count);
        foreach (var row in table.Rows)
        {
            var entry = lookup.Find(table.RequiredText(row, Id), cause => table.Fault(row, cause));
            if (!rowsByName.TryAdd(entry.Name, row))
            {
                throw table.Fault(row, $"{Excerpt.Of(entry.Name)} is already listed on {rowsByName[entry.Name].Place}");
            }

            fleet.Add(new Spacecraft(satellites.Read(row, entry.Name), entry.Elements));
        }

        foreach (string warning in satellites.Warnings())
        {
            warn($"{file}: {warning}");
        }

        return fleet.MoveToImmutable();
    }
}
