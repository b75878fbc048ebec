using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Flying;

/// <summary>Where an agile satellite may aim. It keeps well inside the verifier's tolerance.</summary>
internal readonly struct ViewCone(Satellite satellite)
{
    private readonly double _leastCosine =
        double.CosPi(Math.Min(180, satellite.MaxOffNadirDeg + (Verifier.AngleToleranceDeg / 2)) / 180);

    /// <summary>Grows as the site nears nadir, and is not negative where the satellite may aim at it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Margin(Vector position, in Site site)
    {
        var back = position - site.Position;
        double heightKm = back.Dot(site.Up);
        return heightKm > 0
            ? (back.Dot(position) / Math.Sqrt(back.Dot(back) * position.Dot(position))) - _leastCosine
            : heightKm - 2;
    }
}
