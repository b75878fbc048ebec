using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Baselines.Annealing;

/// <summary>A satellite's position and the Earth's rotation at every time step.</summary>
internal sealed class SightTable(Trajectory trajectory, double stepS)
{
    private readonly (Vector Position, (double Sin, double Cos) Turn)[] _steps =
    [
        .. Enumerable.Range(0, (int)(trajectory.EndS / stepS) + 2).Select(step =>
            (trajectory.At(step * stepS).Position, Math.SinCos(trajectory.SiderealAngle(step * stepS)))),
    ];

    /// <summary>The unit vector to an Earth-fixed point, in inertial axes.</summary>
    public Vector Of(Vector point, int step)
    {
        var (position, (sin, cos)) = _steps[step];
        var (x, y, z) = (point - position).Unit;
        return new((cos * x) - (sin * y), (sin * x) + (cos * y), z);
    }
}
