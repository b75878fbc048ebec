using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Areas;

/// <summary>The local verticals within an angle of one.</summary>
internal readonly record struct Cap(Vector Centre, double Radians)
{
    /// <summary>One that holds all these, of which there is at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cap Around(ReadOnlySpan<Vector> ups)
    {
        Vector sum = default, furthest = ups[0];
        foreach (var up in ups)
        {
            sum += up;
        }

        var centre = sum.Length > 1e-9 ? sum.Unit : furthest;
        double most = 0;
        foreach (var up in ups)
        {
            if ((up - centre).Dot(up - centre) is var squared && squared > most)
            {
                (furthest, most) = (up, squared);
            }
        }

        return new(centre, centre.AngleTo(furthest));
    }

    /// <summary>A chord is no longer than its arc, and rules most caps out without an angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Meets(Cap other) =>
        (Centre - other.Centre).Length <= Radians + other.Radians
        && Centre.AngleTo(other.Centre) <= Radians + other.Radians;
}
