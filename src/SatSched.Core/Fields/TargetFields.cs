using static SatSched.Core.Fields.Bounds;
using Number = SatSched.Core.Fields.NumberField<SatSched.Core.Target>;
using Text = SatSched.Core.Fields.Field<SatSched.Core.Target, string?>;
using Time = SatSched.Core.Fields.Field<SatSched.Core.Target, System.DateTimeOffset?>;

namespace SatSched.Core.Fields;

/// <summary>A target's fields, in the order in which they are written.</summary>
internal static class TargetFields
{
    /// <summary>With no field given.</summary>
    public static Target Blank { get; } = new() { Id = "" };

    public static Text Id { get; } = new("id", t => t.Id, (t, v) => t with { Id = v! })
    { Aliases = ["target id", "site id", "编号", "目标编号", "target", "code", "fid", "objectid", "序号"] };

    public static Text Name { get; } = new("name", t => t.Name, (t, v) => t with { Name = v })
    { Aliases = ["target name", "site name", "名称", "目标名称", "site", "city", "place", "label", "城市"] };

    public static Number Latitude { get; } = new("latDeg", new(-90, 90), t => t.LatDeg, (t, v) => t with { LatDeg = v })
    { Aliases = [.. InDegrees("N", "lat", "latitude", "纬度", "緯度"), "y", "point y", "y coord"] };

    public static Number Longitude { get; } =
        new("lonDeg", new(-180, 360), t => t.LonDeg, (t, v) => t with { LonDeg = v })
        { Aliases = [.. InDegrees("E", "lon", "lng", "long", "longitude", "经度", "經度"), "x", "point x", "x coord"] };

    public static Number Duration { get; } =
        new("durationS", Positive, t => t.DurationS, (t, v) => t with { DurationS = v })
        { Aliases = ["duration", "duration sec", "duration seconds", "dwell time", "min duration", "时长", "持续时间"] };

    public static Time Deadline { get; } = new("deadlineUtc", t => t.Deadline, (t, v) => t with { Deadline = v })
    { Aliases = ["deadline", "latest", "latest time", "not after", "截止时间"] };

    public static WordField<Target> Required { get; } =
        new("required", ["no", "yes"], t => t.Required ? 1 : 0, (t, v) => t with { Required = v == 1 }) { Format = 2 };

    public static Field<Target>[] All { get; } =
    [
        Id,
        new Number("priority", Amount, t => t.Priority, (t, v) => t with { Priority = v })
        { Aliases = ["优先级", "優先級", "prio", "profit", "weight", "权重", "收益"] },
        Name,
        Latitude,
        Longitude,
        Duration,
        new Number("rollToleranceDeg", Amount, t => t.RollToleranceDeg, (t, v) => t with { RollToleranceDeg = v })
        { Aliases = ["roll tolerance"] },
        new Time("earliestUtc", t => t.Earliest, (t, v) => t with { Earliest = v })
        { Aliases = ["earliest", "earliest time", "not before", "最早时间"] },
        Deadline,
        new Text("sensor", t => t.Sensor, (t, v) => t with { Sensor = v })
        { MostSlips = 1, Aliases = ["required sensor", "sensor type", "传感器", "载荷类型"] },
        new Number("halfLifeH", Positive, t => t.HalfLifeH, (t, v) => t with { HalfLifeH = v }) { Format = 2 },
        new Number("lossPerDeg", new(0, 1), t => t.LossPerDeg, (t, v) => t with { LossPerDeg = v }) { Format = 2 },
        new Number("maxOffNadirDeg", new(0, 180), t => t.MaxOffNadirDeg, (t, v) => t with { MaxOffNadirDeg = v })
        { Format = 2 },
        new Number("maxCloudPercent", new(0, 100), t => t.MaxCloudPercent, (t, v) => t with { MaxCloudPercent = v })
        { Format = 2, Aliases = ["max cloud cover"] },
        new Number("repeatH", new(0.01, 1e6), t => t.RepeatH, (t, v) => t with { RepeatH = v }) { Format = 2 },
        Required,
        new WordField<Target>(
            "noWindow",
            WordField.WordsOf<Reason>()[..((int)Reason.NoSensor + 1)],
            t => (int)t.NoWindow,
            (t, v) => t with { NoWindow = (Reason)v })
        { Aliases = null },
        new Field<Target, Areas.Region?>("polygons", t => t.Region, (t, v) => t with { Region = v })
        { Aliases = null, Format = 2 },
    ];

    /// <summary>Each name alone and with the units that leave its meaning as it is.</summary>
    private static IEnumerable<string> InDegrees(string side, params string[] names) =>
        from unit in new[] { "", "deg", "d", "degrees", "dd", "decimal", "decimal degrees", "wgs84", "度", side }
        from name in names
        select name + unit;
}
