using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Formats.Json;
using SatSched.Formats.Text;
using SatSched.Orbits;
using SatSched.Orbits.Windows;
using static System.FormattableString;

namespace SatSched.Formats.Tables;

/// <summary>Reads the places to image.</summary>
internal static class TargetTable
{
    /// <summary>All but the id and the place, which may come from other columns.</summary>
    private static readonly FieldColumns<Target> Plain =
        new(TargetFields.All.Except([TargetFields.Id, TargetFields.Latitude, TargetFields.Longitude]));

    private static readonly Column Id = Column.Of(TargetFields.Id);
    private static readonly Column Name = Plain[TargetFields.Name];
    private static readonly Column Duration = Plain[TargetFields.Duration];
    private static readonly Column Deadline = Plain[TargetFields.Deadline];
    private static readonly Column Geometry = new(ColumnKind.Text, "wkt", "wkt geom", "geometry", "geom", "the geom");
    private static readonly Column Latitude = CoordinateColumn(TargetFields.Latitude);
    private static readonly Column Longitude = CoordinateColumn(TargetFields.Longitude);
    private static readonly Column[] Columns = [Id, Latitude, Longitude, Geometry, .. Plain.Columns];

    public static ImmutableArray<Target> Read(string path, Action<string> warn) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxTextBytes), path, warn);

    public static ImmutableArray<Target> Parse(byte[] content, string file, Action<string> warn)
    {
        var table = Table.Parse(content, file, Columns, Scenario.MaxTargets, warn);
        var idColumn = table.Has(Id) ? Id : NamesAreUnique(table) ? Name : null;
        var rowsById = new Dictionary<string, SheetRow>();
        var targets = ImmutableArray.CreateBuilder<Target>(table.Rows.Count);
        foreach (var row in table.Rows)
        {
            string id = idColumn is null ? Invariant($"T{targets.Count + 1}") : table.RequiredText(row, idColumn);
            if (!rowsById.TryAdd(id, row))
            {
                throw table.Fault(row, $"the id {Excerpt.Of(id)} is already used on {rowsById[id].Place}");
            }

            targets.Add(TargetOf(table, row, id));
        }

        return targets.MoveToImmutable();
    }

    private static Target TargetOf(Table table, SheetRow row, string id)
    {
        var (latDeg, lonDeg) = table.Has(Latitude) && table.Has(Longitude)
            ? (Coordinate.Latitude(table, row, Latitude), Coordinate.Longitude(table, row, Longitude))
            : Coordinate.OfPoint(table, row, Geometry);
        var target = new Target { Id = id, LatDeg = latDeg, LonDeg = lonDeg };
        foreach (var (field, column) in Plain.All)
        {
            target = table.Text(row, column) is null ? target : table.Read(row, column, field, target);
        }

        if (table.Text(row, Deadline) is { } deadline && !UtcTime.HasTimeOfDay(Spelling.Plain(deadline)))
        {
            throw table.Fault(
                row, Deadline, "which may mean that day's start or its end; add a time, such as 23:59:59");
        }

        if (target.DurationS < Pass.Resolution)
        {
            throw table.Fault(row, Duration, Invariant($"and must be at least {Pass.Resolution}"));
        }

        return InstanceChecks.FaultOf(target) is { } cause ? throw table.Fault(row, cause) : target;
    }

    private static bool NamesAreUnique(Table table) =>
        table.Rows.Select(row => table.Text(row, Name)).OfType<string>().Distinct().Count() == table.Rows.Count;

    private static Column CoordinateColumn(Field<Target> field) =>
        new(ColumnKind.Coordinate, Column.HeadingsOf(field)) { Required = true, Substitute = Geometry };
}
