using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>The curve through four vectors at 0, 1/3, 2/3 and 1, in Newton's form.</summary>
internal readonly struct Cubic(Vector a, Vector b, Vector c, Vector d)
{
    private readonly Vector _start = a;
    private readonly Vector _first = 3 * (b - a);
    private readonly Vector _second = 4.5 * (c - (2 * b) + a);
    private readonly Vector _third = 4.5 * (d - (3 * (c - b)) - a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector At(double share) =>
        _start + (share * (_first + ((share - (1.0 / 3)) * (_second + ((share - (2.0 / 3)) * _third)))));
}
