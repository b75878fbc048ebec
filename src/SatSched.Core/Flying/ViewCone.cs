using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Flying;

/// <summary>Where an agile satellite may aim. It keeps well inside the verifier's tolerance.</summary>
internal readonly struct ViewCone(Satellite satellite)
{
    /// <summary>No ground is seen further than a right angle from nadir.</summary>
    private readonly (double Sin, double Cos) _edge =
        double.SinCosPi(Math.Min(90, satellite.MaxOffNadirDeg + (Verifier.AngleToleranceDeg / 2)) / 180);

    /// <summary>
    /// Not negative where the satellite may aim at the site. The site must move at least so many kilometres, as the
    /// satellite sees it, before that changes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Margin(Vector position, in Site site)
    {
        var back = position - site.Position;
        double inside = (back.Dot(position) * _edge.Sin) - (back.Cross(position).Length * _edge.Cos);
        return double.MinNative(inside / position.Length, back.Dot(site.Up));
    }
}
