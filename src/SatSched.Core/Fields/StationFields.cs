using Number = SatSched.Core.Fields.NumberField<SatSched.Core.Station>;

namespace SatSched.Core.Fields;

/// <summary>A station's fields, in the order in which they are written.</summary>
internal static class StationFields
{
    /// <summary>With no field given.</summary>
    public static Station Blank { get; } = new() { Id = "", LatDeg = 0, LonDeg = 0 };

    public static Field<Station, string?> Id { get; } = new("id", s => s.Id, (s, v) => s with { Id = v! })
    { Aliases = ["station id", "station", "name", "station name", "ground station", "site", "code", "编号", "名称"] };

    public static Number Latitude { get; } = new("latDeg", new(-90, 90), s => s.LatDeg, (s, v) => s with { LatDeg = v })
    { Aliases = TargetFields.Latitude.Aliases };

    public static Number Longitude { get; } =
        new("lonDeg", new(-180, 360), s => s.LonDeg, (s, v) => s with { LonDeg = v })
        { Aliases = TargetFields.Longitude.Aliases };

    public static Field<Station>[] All { get; } =
    [
        Id,
        Latitude,
        Longitude,
        new Number("minElevationDeg", new(0, 90), s => s.MinElevationDeg, (s, v) => s with { MinElevationDeg = v })
        { Aliases = ["min elevation", "elevation mask", "mask"] },
        new Number("antennas", new(0, 1000), s => s.Antennas, (s, v) => s with { Antennas = (int)v })
        { IsCount = true, Aliases = ["number of antennas", "antenna count"] },
        new Number("setupS", new(0, 86_400), s => s.SetupS, (s, v) => s with { SetupS = v })
        { Aliases = ["setup", "setup time"] },
    ];
}
