using System.Collections.Immutable;
using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>A stretch of time in the Earth's shadow, which is a cylinder as wide as the equator.</summary>
internal readonly record struct Shadow(double StartS, double EndS)
{
    /// <summary>Above the speed of any near-Earth orbit.</summary>
    private const double FastestKmPerS = 11;

    private const double LeastStepS = 0.5;
    private const double ToleranceS = 1e-3;

    public static ImmutableArray<Shadow> AllOn(Trajectory trajectory)
    {
        var shadows = ImmutableArray.CreateBuilder<Shadow>();
        double timeS = 0, enteredS = 0, clearanceKm = ClearanceKm(trajectory, 0);
        while (timeS < trajectory.EndS)
        {
            double nextS = Math.Min(trajectory.EndS, timeS + LeastStepS + (Math.Abs(clearanceKm) / FastestKmPerS));
            double nextKm = ClearanceKm(trajectory, nextS);
            if (clearanceKm >= 0 && nextKm < 0)
            {
                enteredS = Crossing(trajectory, litS: timeS, darkS: nextS);
            }
            else if (clearanceKm < 0 && nextKm >= 0)
            {
                shadows.Add(new(enteredS, Crossing(trajectory, litS: nextS, darkS: timeS)));
            }

            (timeS, clearanceKm) = (nextS, nextKm);
        }

        if (clearanceKm < 0)
        {
            shadows.Add(new(enteredS, timeS));
        }

        return shadows.DrainToImmutable();
    }

    /// <summary>How far the satellite is outside the shadow, or on the sunny side above the ground.</summary>
    private static double ClearanceKm(Trajectory trajectory, double timeS)
    {
        Vector position = trajectory.At(timeS).Position, sun = trajectory.SunAt(timeS);
        return (position.Dot(sun) >= 0 ? position : position.Cross(sun)).Length - Earth.EquatorialRadiusKm;
    }

    private static double Crossing(Trajectory trajectory, double litS, double darkS) =>
        Boundary.Between(litS, darkS, ToleranceS, timeS => ClearanceKm(trajectory, timeS) >= 0).MiddleS;
}
