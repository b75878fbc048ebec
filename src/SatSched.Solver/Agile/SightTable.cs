using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Solver.Agile;

/// <summary>
/// A satellite's position at each time step, from which any line of sight follows without trigonometry. Its size does
/// not depend on the windows. Every operation is exactly rounded, so all instruction sets agree.
/// </summary>
internal sealed class SightTable
{
    public const int Lanes = 8;

    // Indexed by step plus Lanes, so that a vector may reach past either end of the horizon.
    private readonly float[] _x;
    private readonly float[] _y;
    private readonly float[] _z;
    private readonly float[] _cos;
    private readonly float[] _sin;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SightTable(Trajectory trajectory, EarthRotation rotation, double stepS)
    {
        (_cos, _sin) = (rotation.Cos, rotation.Sin);
        (_x, _y, _z) = (new float[_cos.Length], new float[_cos.Length], new float[_cos.Length]);
        double fastestRadPerS = 0;
        for (int index = 0; index < _x.Length; index++)
        {
            var (position, velocity) = trajectory.At(Math.Clamp((index - Lanes) * stepS, 0, trajectory.EndS));
            (_x[index], _y[index], _z[index]) = ((float)position.X, (float)position.Y, (float)position.Z);
            double heightKm = position.Length - Earth.EquatorialRadiusKm;
            fastestRadPerS = double.MaxNative(fastestRadPerS, velocity.Length / heightKm);
        }

        // Between two steps the satellite may sink further, and the axes turn with the Earth.
        DriftDegPerS = stepS <= 60 ? (1.1 * double.RadiansToDegrees(fastestRadPerS)) + 0.005 : 10;
    }

    /// <summary>No faster than this does the line of sight to a point on the ground turn.</summary>
    public double DriftDegPerS { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sight To(in GroundPoint point, int step)
    {
        int at = step + Lanes;
        float x = point.X - _x[at], y = point.Y - _y[at], z = point.Z - _z[at], cos = _cos[at], sin = _sin[at];
        float scale = 1 / MathF.Sqrt((x * x) + (y * y) + (z * z));
        return new(((cos * x) - (sin * y)) * scale, ((sin * x) + (cos * y)) * scale, z * scale);
    }

    public Sight Nadir(int step) => To(default, step);

    /// <summary>From a sight to that of a point at each of a vector of steps, from the one given on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> ChordsSquared(in Sight from, in GroundPoint point, int step)
    {
        nuint at = (nuint)(step + Lanes);
        var x = Vector256.Create(point.X) - Vector256.LoadUnsafe(ref _x[0], at);
        var y = Vector256.Create(point.Y) - Vector256.LoadUnsafe(ref _y[0], at);
        var z = Vector256.Create(point.Z) - Vector256.LoadUnsafe(ref _z[0], at);
        var (cos, sin) = (Vector256.LoadUnsafe(ref _cos[0], at), Vector256.LoadUnsafe(ref _sin[0], at));
        var scale = Vector256<float>.One / Vector256.Sqrt((x * x) + (y * y) + (z * z));
        var dx = (((cos * x) - (sin * y)) * scale) - Vector256.Create(from.X);
        var dy = (((sin * x) + (cos * y)) * scale) - Vector256.Create(from.Y);
        var dz = (z * scale) - Vector256.Create(from.Z);
        return (dx * dx) + (dy * dy) + (dz * dz);
    }
}
