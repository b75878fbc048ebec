using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using SatSched.Core.Geometry;
using SatSched.Formats.Gis;

namespace SatSched.Report.Footprints;

/// <summary>One side of a patch of ground: the local vertical at each share of the way along it, from 0 to 1.</summary>
internal delegate Vector Side(double share);

/// <summary>Lays a patch of the globe flat in longitude and latitude, where GeoJSON's straight lines run.</summary>
internal static class Outline
{
    public const double FineStrayKm = 0.02;

    private const double LeastStrayKm = 0.001;
    private const double MostStepRad = 150 / Earth.EquatorialRadiusKm;
    private const double MostStepLonDeg = 10;
    private const double LeastShare = 1e-5;

    /// <summary>Five decimals of a degree: about a metre.</summary>
    public static readonly PrecisionModel Grid = new(1e5);

    /// <summary>Polygons within ±180 degrees, wound anticlockwise. The patch may hold one pole, not both.</summary>
    /// <param name="sides">In order around the patch.</param>
    /// <param name="strayKm">How far a straight line may stray from its side.</param>
    public static IReadOnlyList<Polygon> Of(IEnumerable<Side> sides, double strayKm = FineStrayKm)
    {
        List<Coordinate> ring = [];
        foreach (var side in sides)
        {
            Follow(side, 0, 1, strayKm / Earth.EquatorialRadiusKm, ring);
        }

        if (ring.Count < 3)
        {
            return [];
        }

        Close(ring);
        Geometry whole = new Polygon(new LinearRing([.. ring]));
        whole = whole.IsValid ? whole : GeometryFixer.Fix(whole);
        var parts = whole.EnvelopeInternal is { MinX: >= -180, MaxX: <= 180 }
            ? whole
            : UnaryUnionNG.Union([.. new[] { -360, 0, 360 }.SelectMany(shift => OnMap(whole, shift))], Grid);
        return [.. FlatPolygons.PartsOf(parts)
            .Select(part => part.Shell.IsCCW ? part : (Polygon)((Geometry)part).Reverse())];
    }

    /// <summary>For ground of this width, a stray that changes its surface by a thousandth or two.</summary>
    public static double TrueStrayKm(double widthKm) => Math.Clamp(widthKm / 2000, LeastStrayKm, FineStrayKm);

    /// <summary>Adds points, but not the last, until the straight lines between them keep close to the side.</summary>
    private static void Follow(Side side, double from, double to, double strayRad, List<Coordinate> ring)
    {
        double half = (from + to) / 2;
        Vector first = side(from), last = side(to);
        var start = Flat(first, ring.LastOrDefault());
        var end = Flat(last, start);
        var straight = Site.At((start.Y + end.Y) / 2, (start.X + end.X) / 2).Up;
        var across = first.Cross(last);
        bool strays = Math.Abs(across.Dot(straight - side(half))) > strayRad * across.Length;
        bool isLong = first.AngleTo(last) > MostStepRad || Math.Abs(end.X - start.X) > MostStepLonDeg;
        if (to - from > LeastShare && (strays || isLong))
        {
            Follow(side, from, half, strayRad, ring);
            Follow(side, half, to, strayRad, ring);
        }
        else if (ring.Count == 0 || !start.Equals2D(ring[^1]))
        {
            ring.Add(start);
        }
    }

    /// <summary>A ring that comes back a whole turn further on holds a pole, and is closed along it.</summary>
    private static void Close(List<Coordinate> ring)
    {
        var (start, endLon) = (ring[0], Grid.MakePrecise(Near(ring[0].X, ring[^1].X)));
        if (Math.Abs(endLon - start.X) > 180)
        {
            double poleLat = Math.CopySign(90, ring.Sum(point => point.Y));
            ring.AddRange([new(endLon, start.Y), new(endLon, poleLat), new(start.X, poleLat)]);
        }

        ring.Add(start);
    }

    /// <summary>The longitude runs on past ±180 degrees instead of jumping.</summary>
    private static Coordinate Flat(Vector up, Coordinate? previous) => new(
        Grid.MakePrecise(Near(double.RadiansToDegrees(up.Longitude), previous?.X ?? 0)),
        Grid.MakePrecise(double.RadiansToDegrees(up.Latitude)));

    private static double Near(double lonDeg, double toDeg) => lonDeg + (360 * Math.Round((toDeg - lonDeg) / 360));

    private static IEnumerable<Geometry> OnMap(Geometry whole, int shiftDeg) => FlatPolygons.PartsOf(OverlayNG.Overlay(
        AffineTransformation.TranslationInstance(shiftDeg, 0).Transform(whole),
        whole.Factory.ToGeometry(new Envelope(-180, 180, -90, 90)),
        SpatialFunction.Intersection,
        Grid));
}
