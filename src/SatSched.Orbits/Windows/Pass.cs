using System.Runtime.InteropServices;
using SatSched.Core;

namespace SatSched.Orbits.Windows;

/// <summary>A window in half the memory, for while the windows are being gathered.</summary>
/// <param name="Steps">
/// Its length: in units of <see cref="Resolution"/> for an area, else in time steps for an agile satellite, else 0.
/// </param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Pass(int Target, int Orbit, double StartS, double RollDeg, int Steps = 0)
    : IComparable<Pass>
{
    /// <summary>Starts and rolls are rounded to this many seconds and degrees: about 100 m on the ground.</summary>
    public const double Resolution = 0.01;

    /// <summary>Adding zero turns a negative zero, which would be written as "-0", into zero.</summary>
    public static double Rounded(double value) => Math.Round(value, 2) + 0.0;

    /// <summary>A sum of two decimals without its binary residue, so that it is written short.</summary>
    public static double Sum(double a, double b) => Math.Round(a + b, 7) + 0.0;

    public Window ToWindow(int satellite, Target target, double stepS)
    {
        if (target.IsArea)
        {
            return new Window(satellite, Target, Orbit, StartS, Sum(StartS, Steps * Resolution), RollDeg);
        }

        if (Steps > 0)
        {
            double endS = PlanTerms.TimeOf(Math.Round(StartS / stepS) + Steps, stepS);
            return new Window(satellite, Target, Orbit, StartS, endS, RollDeg);
        }

        var window = new Window(satellite, Target, Orbit, StartS, Sum(StartS, target.NeededS), RollDeg);
        return target.RollToleranceDeg is { } tolerance
            ? window with { MinRollDeg = Sum(RollDeg, -tolerance), MaxRollDeg = Sum(RollDeg, tolerance) }
            : window;
    }

    public int CompareTo(Pass other) =>
        StartS != other.StartS ? StartS.CompareTo(other.StartS) : Target.CompareTo(other.Target);
}
