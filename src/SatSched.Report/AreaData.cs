using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Omissions;
using SatSched.Formats.Json;
using SatSched.Report.Footprints;

namespace SatSched.Report;

/// <summary>The part of the report's data that tells of one area.</summary>
internal static class AreaData
{
    /// <summary>An outline with more is thinned, or the map would be slow to draw.</summary>
    private const int MostVertices = 20_000;

    /// <summary>How far a thinned outline may stray, as a share of the area's width.</summary>
    private const double Stray = 2e-4;

    public static void Write(Utf8JsonWriter json, AreaOutcome area, AreaGround ground)
    {
        json.WriteNumber("surfaceKm2"u8, area.SurfaceKm2);
        json.WriteNumber("share"u8, area.Share);
        json.WriteNumber("earlierShare"u8, area.EarlierShare);
        json.WriteNumber("worth"u8, area.Worth);
        json.WriteIfSet("reachedS"u8, area.ReachedS);
        json.WriteStartArray("gains"u8);
        foreach (var (observation, share, _) in area.Gains)
        {
            json.WriteStartObject();
            json.WriteNumber("observation"u8, observation);
            json.WriteNumber("share"u8, share);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("left"u8);
        foreach (var part in area.Left)
        {
            json.WriteStartObject();
            json.WriteString("reason"u8, part.Reason.Word());
            json.WriteString("phrase"u8, Wording.Lacks(part.Reason));
            json.WriteNumber("share"u8, part.Share);
            json.WriteBoolean("isInView"u8, part.IsInView);
            json.WritePropertyName("places"u8);
            json.WritePoints(part.Places.Select(Flat));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        var middle = ground.Whole.MaxBy(part => part.Area)?.InteriorPoint.Coordinate ?? new(0, 0);
        json.WriteNumber("lonDeg"u8, middle.X);
        json.WriteNumber("latDeg"u8, middle.Y);
        double strayDeg = ground.Whole.Sum(part => part.NumPoints) > MostVertices
            ? Stray * Math.Sqrt(ground.Whole.Sum(part => part.Area))
            : 0;
        json.WriteRings("outline"u8, ground.Whole.SelectMany(Thinned));
        json.WriteRings("remains"u8, ground.Remains.SelectMany(Thinned));

        IEnumerable<Coordinate[]> Thinned(Polygon part) => Rings.Of(part)
            .Select(ring => strayDeg > 0 ? DouglasPeuckerLineSimplifier.Simplify(ring, strayDeg, true) : ring);
    }

    private static Coordinate Flat(Vector up) => new(
        Math.Round(double.RadiansToDegrees(up.Longitude), 4), Math.Round(double.RadiansToDegrees(up.Latitude), 4));
}
