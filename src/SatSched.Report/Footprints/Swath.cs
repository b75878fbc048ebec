using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Report.Footprints;

/// <summary>The ground within half a swath of an aim's path: a disc for a stare, a rounded band for a scan.</summary>
internal sealed class Swath(double widthKm)
{
    /// <summary>A sensor that images its aim alone still leaves a mark that a map can show.</summary>
    private const double LeastRadiusKm = 0.25;

    private const double LeastPathKm = 1e-3;

    /// <summary>How far the outline may cut its curves short. Most discs then need 32 corners.</summary>
    private readonly double _strayKm = Math.Clamp(widthKm / 400, Outline.FineStrayKm, 0.1);

    /// <summary>With a margin, since good schedules put targets on the very edge.</summary>
    private double RadiusKm => Math.Max(LeastRadiusKm, (widthKm / 2) + (1.5 * _strayKm));

    public Footprint Along(Aim aim) => new(Outline.Of(SidesOf(GroundPath.Of(aim)), _strayKm), IsEstimated: false);

    private Side[] SidesOf(GroundPath path)
    {
        var (sin, cos) = Math.SinCos(RadiusKm / GroundPath.SphereKm);
        var left = path.LengthKm > LeastPathKm
            ? path.From.Cross(path.To).Unit
            : new Vector(0, 1, 0).TurnedBy(path.From.Longitude);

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
