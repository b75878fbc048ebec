using SatSched.Core.Geometry;

namespace SatSched.Core.Areas;

/// <summary>The local verticals within an angle of one.</summary>
internal readonly record struct Cap(Vector Centre, double Radians)
{
    /// <summary>One that holds all these, of which there is at least one.</summary>
    public static Cap Around(ReadOnlySpan<Vector> ups)
    {
        Vector sum = default, furthest = ups[0];
        foreach (var up in ups)
        {
            sum += up;
        }

        var centre = sum.Length > 1e-9 ? sum.Unit : furthest;
        foreach (var up in ups)
        {
            furthest = (up - centre).Dot(up - centre) > (furthest - centre).Dot(furthest - centre) ? up : furthest;
        }

        return new(centre, centre.AngleTo(furthest));
    }

    public bool Meets(Cap other) => Centre.AngleTo(other.Centre) <= Radians + other.Radians;
}
