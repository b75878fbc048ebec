using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Formats.Text;
using SatSched.Orbits;
using static System.FormattableString;

namespace SatSched.Formats.Tables;

/// <summary>Reads the ground stations, from any kind of file that holds targets.</summary>
internal static class StationTable
{
    private static readonly FieldColumns<Station> Figures =
        new(StationFields.All.Except([StationFields.Id, StationFields.Latitude, StationFields.Longitude]));

    private static readonly Column Id = Column.Of(StationFields.Id);
    private static readonly Column[] Columns = [Id, .. PlaceColumns.All, .. Figures.Columns];

    public static ImmutableArray<Station> Read(string path, Action<string> warn, TableReading? reading = null) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, warn, reading);

    public static ImmutableArray<Station> Parse(
        byte[] content, string file, Action<string> warn, TableReading? reading = null)
    {
        var table = Table.Parse(content, file, Columns, Scenario.MaxStations, warn, reading: reading);
        Dictionary<string, SheetRow> rowsById = [];
        var stations = ImmutableArray.CreateBuilder<Station>(table.Rows.Count);
        table.ReadRows((row, index) =>
        {
            string id = table.Has(Id) ? table.RequiredText(row, Id) : Invariant($"G{index + 1}");
            stations.Add(rowsById.TryGetValue(id, out var first)
                ? throw table.Fault(row, $"the id {Excerpt.Of(id)} is already used on {first.Place}")
                : StationOf(table, row, id));
            rowsById[id] = row;
        });

        return stations.DrainToImmutable();
    }

    private static Station StationOf(Table table, SheetRow row, string id)
    {
        var (lonDeg, latDeg) = PlaceColumns.PointOf(table, row, $"the station {Excerpt.Of(id)}");
        var station = Figures.Read(table, row, new() { Id = id, LatDeg = latDeg, LonDeg = lonDeg });
        return SurroundingChecks.FaultOf(station) is { } cause ? throw table.Fault(row, cause) : station;
    }
}
