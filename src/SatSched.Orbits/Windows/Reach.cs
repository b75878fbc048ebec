using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Orbits.Windows;

/// <summary>How much of the globe a satellite can see, so that the rest need not be looked at.</summary>
internal static class Reach
{
    /// <summary>Covers rounding, and the 0.2 degrees between the geodetic and the geocentric vertical.</summary>
    public const double MarginRadians = 0.5 * Math.PI / 180;

    /// <summary>The greatest angle at the Earth's centre between the arc's middle and anything it can image.</summary>
    public static double Of(Arc arc, Vector middle, double offNadirDeg)
    {
        double radiusKm = Math.Max(middle.Length, Math.Max(arc.First.Position.Length, arc.Last.Position.Length));
        double limb = Math.Asin(Earth.PolarRadiusKm / radiusKm);
        double roll = double.DegreesToRadians(offNadirDeg) + Math.Max(arc.First.Slope(), arc.Last.Slope());
        double sideways = roll < limb ? Math.Asin(Math.Sin(roll) / Math.Sin(limb)) - roll : (Math.PI / 2) - limb;
        double along = Math.Max(middle.AngleTo(arc.First.Position), middle.AngleTo(arc.Last.Position));
        return sideways + along + MarginRadians;
    }
}
