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

    public static ImmutableArray<Station> Read(string path, Action<string> warn) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, warn);

    public static ImmutableArray<Station> Parse(byte[] content, string file, Action<string> warn)
    {
        var table = Table.Parse(content, file, Columns, Scenario.MaxStations, warn);
        Dictionary<string, SheetRow> rowsById = [];
        var stations = ImmutableArray.CreateBuilder<Station>(table.Rows.Count);
        foreach (var row in table.Rows)
        {
            string id = table.Has(Id) ? table.RequiredText(row, Id) : Invariant($"G{stations.Count + 1}");
            stations.Add(rowsById.TryAdd(id, row)
                ? StationOf(table, row, id)
                : throw table.Fault(row, $"the id {Excerpt.Of(id)} is already used on {rowsById[id].Place}"));
        }

        // Its sums can pass for a place, and the plan would count on a station that is not there.
        if (stations.Count > 1 && Spelling.Key(stations[^1].Id) is "TOTAL" or "SUM")
        {
            warn($"{file}: {table.Rows[^1].Place}: {Excerpt.Of(stations[^1].Id)} is taken for a station; "
                + "remove the row if it only sums the others");
        }

        return stations.MoveToImmutable();
    }

    private static Station StationOf(Table table, SheetRow row, string id)
    {
        var (lonDeg, latDeg) = PlaceColumns.PointOf(table, row, $"the station {Excerpt.Of(id)}");
        var station = Figures.Read(table, row, new() { Id = id, LatDeg = latDeg, LonDeg = lonDeg });
        return SurroundingChecks.FaultOf(station) is { } cause ? throw table.Fault(row, cause) : station;
    }
}
