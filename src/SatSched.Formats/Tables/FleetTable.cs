using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Formats.Elements;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Tables;

/// <summary>Reads which satellites to plan, and what each can do.</summary>
internal static class FleetTable
{
    private static readonly Column Id = new(ColumnKind.Text, Column.HeadingsOf(SatelliteFields.Id)) { Required = true };

    private static readonly FieldColumns<Satellite> Figures =
        new(SatelliteFields.All.Except([SatelliteFields.Id]).Where(field => field.Format == 1));

    private static readonly Column[] Columns = [Id, .. Figures.Columns];

    public static ImmutableArray<Spacecraft> Read(string path, List<CatalogEntry> catalog, Action<string> warn) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, catalog, warn);

    public static ImmutableArray<Spacecraft> Parse(
        byte[] content, string file, List<CatalogEntry> catalog, Action<string> warn)
    {
        var table = Table.Parse(content, file, Columns, Scenario.MaxSatellites, warn);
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

            fleet.Add(new Spacecraft(SatelliteOf(table, row, entry.Name), entry.Elements));
        }

        var unstated = Array.FindAll(
            Figures.All, each => each.Field.IsRequired && table.Rows.Exists(row => table.Text(row, each.Column) is null));
        if (unstated.Length > 0)
        {
            warn($"{file}: defaults are used where these are not given: "
                + string.Join(", ", unstated.Select(each => each.Field.Name)));
        }

        return fleet.MoveToImmutable();
    }

    private static Satellite SatelliteOf(Table table, SheetRow row, string id)
    {
        var satellite = SatelliteFields.Blank with { Id = id };
        foreach (var (field, column) in Figures.All)
        {
            satellite = table.Text(row, column) is not null ? table.Read(row, column, field, satellite)
                : field is NumberField<Satellite> { Guess: { } guess } number ? number.Set(satellite, guess)
                : satellite;
        }

        return InstanceChecks.FaultOf(satellite) is { } cause ? throw table.Fault(row, cause) : satellite;
    }
}
