using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Solver.Agile;

/// <summary>The turn from Earth-fixed to inertial axes at each time step. All satellites share it.</summary>
internal sealed class EarthRotation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EarthRotation(DateTimeOffset epoch, PlanTerms terms)
    {
        int length = PlanTerms.StepsWithin(terms.HorizonS!.Value, terms.AgileStepS) + 1 + (2 * SightTable.Lanes);
        (Cos, Sin) = (new float[length], new float[length]);
        double startDays = Earth.DaysSinceJ2000(epoch), stepDays = terms.AgileStepS / Earth.DayS;
        for (int index = 0; index < length; index++)
        {
            double angle = Earth.SiderealAngle(startDays + ((index - SightTable.Lanes) * stepDays));
            var (sin, cos) = PortableMath.SinCos(angle);
            (Cos[index], Sin[index]) = ((float)cos, (float)sin);
        }
    }

    /// <summary>With a vector's length of padding at each end.</summary>
    public float[] Cos { get; }

    public float[] Sin { get; }
}
