using System.Runtime.CompilerServices;

namespace SatSched.Core.Geometry;

/// <summary>Where a satellite is, in km, and how it moves, in km/s.</summary>
internal readonly record struct Motion(Vector Position, Vector Velocity)
{
    /// <summary>Positive while the satellite closes on the point, and zero when the point is abeam.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Closing(Vector point) => (point - Position).Dot(Velocity);

    /// <summary>
    /// The turn about the velocity from geocentric nadir to the point, positive to the right of the flight direction.
    /// </summary>
    public double RollDegTo(Vector point)
    {
        Vector sight = point - Position, right = Velocity.Cross(Position), down = Velocity.Cross(right);
        return double.RadiansToDegrees(Math.Atan2(sight.Dot(right) * Velocity.Length, sight.Dot(down)));
    }

    /// <summary>From geocentric nadir to the site; 180 if the satellite is below the site's horizon.</summary>
    public double OffNadirDegTo(in Site site) => (Position - site.Position).Dot(site.Up) > 0
        ? double.RadiansToDegrees((Position - site.Position).AngleTo(Position))
        : 180;

    /// <summary>The radians by which the path climbs or sinks, and so by which roll 0 misses nadir.</summary>
    public double Slope() => Math.Abs((Math.PI / 2) - Position.AngleTo(Velocity));
}
