using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;
using SatSched.Orbits;
using SatSched.Orbits.Windows;
using static System.FormattableString;

namespace SatSched.Formats.Tables;

/// <summary>Reads the places to image.</summary>
internal static class TargetTable
{
    private static readonly Column Id =
        new(ColumnKind.Text, "id", "target id", "site id", "编号", "目标编号", "target", "code", "fid", "objectid", "序号");

    private static readonly Column Name =
        new(ColumnKind.Text, "name", "target name", "site name", "名称", "目标名称", "site", "city", "place", "label", "城市");

    private static readonly Column Geometry = new(ColumnKind.Text, "wkt", "wkt geom", "geometry", "geom", "the geom");

    private static readonly Column Latitude =
        new(ColumnKind.Coordinate, ["latDeg", .. InDegrees("N", "lat", "latitude", "纬度", "緯度"), "y", "point y"])
        {
            Required = true,
            Substitute = Geometry,
        };

    private static readonly Column Longitude = new(
        ColumnKind.Coordinate,
        ["lonDeg", .. InDegrees("E", "lon", "lng", "long", "longitude", "经度", "經度"), "x", "point x"])
    {
        Required = true,
        Substitute = Geometry,
    };

    private static readonly Column Priority =
        new(ColumnKind.Number, "priority", "优先级", "優先級", "prio", "profit", "weight", "权重", "收益");

    private static readonly Column Duration =
        new(ColumnKind.Number, "durationS", "duration", "duration sec", "duration seconds", "时长", "持续时间");

    private static readonly Column RollTolerance = new(ColumnKind.Number, "rollToleranceDeg", "roll tolerance");

    private static readonly Column Earliest =
        new(ColumnKind.Text, "earliestUtc", "earliest", "earliest time", "not before", "最早时间");

    private static readonly Column Deadline =
        new(ColumnKind.Text, "deadlineUtc", "deadline", "latest", "latest time", "not after", "截止时间");

    private static readonly Column Sensor =
        new(ColumnKind.Text, "sensor", "required sensor", "sensor type", "传感器", "载荷类型") { MostSlips = 1 };

    private static readonly Column[] Columns =
        [Id, Name, Latitude, Longitude, Geometry, Priority, Duration, RollTolerance, Earliest, Deadline, Sensor];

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
        var target = new Target
        {
            Id = id,
            Name = table.Text(row, Name),
            LatDeg = latDeg,
            LonDeg = lonDeg,
            Priority = table.Number(row, Priority) ?? 1,
            DurationS = table.Number(row, Duration),
            RollToleranceDeg = table.Number(row, RollTolerance),
            Earliest = table.Time(row, Earliest),
            Deadline = table.Time(row, Deadline),
            Sensor = table.Text(row, Sensor),
        };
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

    /// <summary>Each name alone and with the units that leave its meaning as it is.</summary>
    private static IEnumerable<string> InDegrees(string positiveSide, params string[] names) =>
        from unit in new[] { "", "deg", "degrees", "dd", "decimal", "decimal degrees", "wgs84", "度", positiveSide }
        from name in names
        select name + unit;
}
