using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Report.Footprints;

/// <summary>The ground within half a swath of an aim's path: a disc for a stare, a rounded band for a scan.</summary>
/// <param name="isTrue">Whether to draw it to a few metres, as an area needs, with many more corners.</param>
internal sealed class AimGround(double widthKm, bool isTrue = false)
{
    /// <summary>A sensor that images its aim alone still leaves a mark that a map can show.</summary>
    private const double LeastRadiusKm = 0.25;

    private const double LeastPathKm = 1e-3;

    /// <summary>How far the outline may cut its curves short. Most discs then need 32 corners.</summary>
    private readonly double _strayKm =
        isTrue ? Outline.TrueStrayKm(widthKm) : Math.Clamp(widthKm / 400, Outline.FineStrayKm, 0.1);

    /// <summary>With a margin, since good schedules put targets on the very edge, and lanes edge to edge.</summary>
    private double RadiusKm => Math.Max(isTrue && widthKm > 0 ? 0 : LeastRadiusKm, (widthKm / 2) + (1.5 * _strayKm));

    public Footprint Along(Aim aim) => new(Outline.Of(SidesOf(GroundPath.Of(aim)), _strayKm), IsEstimated: false);

    /// <summary>The part that is usable at an instant.</summary>
    public IReadOnlyList<Polygon> UsableAlong(Aim aim, double timeS, Vector sun, UsableGround usable)
    {
        var path = GroundPath.Of(aim);
        var left = LeftOf(path);
        double beyond = 1.1 * RadiusKm / GroundPath.SphereKm, length = path.From.AngleTo(path.To);

        // A box that holds the round ends too.
        Vector Box(double along, double across)
        {
            var (sinAlong, cosAlong) = Math.SinCos(double.Lerp(-beyond, length + beyond, along));
            var (sin, cos) = Math.SinCos(double.Lerp(-beyond, beyond, across));
            return (cos * ((cosAlong * path.From) + (sinAlong * left.Cross(path.From)))) + (sin * left);
        }

        var whole = Along(aim).Parts;
        return usable.PartOf(Box, _ => timeS, _ => sun, _strayKm) is { } part ? Overlay.Shared(whole, part) : whole;
    }

    private static Vector LeftOf(GroundPath path) => path.LengthKm > LeastPathKm
        ? path.From.Cross(path.To).Unit
        : new Vector(0, 1, 0).TurnedBy(path.From.Longitude);

    private Side[] SidesOf(GroundPath path)
    {
        var (sin, cos) = Math.SinCos(RadiusKm / GroundPath.SphereKm);
        var left = LeftOf(path);

        // The angle runs anticlockwise from straight ahead, in half turns.
        Vector Around(Vector centre, double angle) =>
            (cos * centre) + (sin * ((double.CosPi(angle) * left.Cross(centre)) + (double.SinPi(angle) * left)));

        return
        [
            share => Around(path.At(share), -0.5),
            share => Around(path.To, share - 0.5),
            share => Around(path.At(1 - share), 0.5),
            share => Around(path.From, share + 0.5),
        ];
    }
}
