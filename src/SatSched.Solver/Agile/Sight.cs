using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Solver.Agile;

/// <summary>A unit line of sight in inertial axes.</summary>
internal readonly record struct Sight(float X, float Y, float Z)
{
    /// <summary>The squared distance between the tips. Unlike a cosine, it stays accurate for small turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ChordSquaredTo(in Sight other)
    {
        float x = X - other.X, y = Y - other.Y, z = Z - other.Z;
        return (x * x) + (y * y) + (z * z);
    }
}

/// <summary>A point on the ground, in km and Earth-fixed axes.</summary>
internal readonly record struct GroundPoint(float X, float Y, float Z)
{
    public static GroundPoint Of(in Site site) =>
        new((float)site.Position.X, (float)site.Position.Y, (float)site.Position.Z);
}
