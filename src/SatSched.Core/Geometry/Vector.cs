using System.Runtime.CompilerServices;

namespace SatSched.Core.Geometry;

/// <summary>A vector in space. The runtime's own has single precision, which is half a metre at this scale.</summary>
internal readonly record struct Vector(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Vector Unit => (1 / Length) * this;

    /// <summary>Radians north of the equator, seen from the centre.</summary>
    public double Latitude => PortableMath.Atan2(Z, Math.Sqrt((X * X) + (Y * Y)));

    public double Longitude => PortableMath.Atan2(Y, X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector operator -(Vector a, Vector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector operator *(double scale, Vector a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector Cross(Vector other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    /// <summary>In radians. Unlike an arc cosine, this stays accurate for parallel vectors.</summary>
    public double AngleTo(Vector other) => PortableMath.Atan2(Cross(other).Length, Dot(other));

    /// <summary>This vector turned eastward about the polar axis.</summary>
    public Vector TurnedBy(double radians)
    {
        var (sin, cos) = PortableMath.SinCos(radians);
        return new((cos * X) - (sin * Y), (sin * X) + (cos * Y), Z);
    }
}
