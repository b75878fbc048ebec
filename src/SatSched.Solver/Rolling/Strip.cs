using System.Runtime.InteropServices;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling;

/// <summary>An observation as the search holds it. What it captures follows from its orbit's windows.</summary>
/// <param name="Orbit">Index into <see cref="Problem.Orbits"/>.</param>
/// <param name="StartS">When the sensor goes on.</param>
/// <param name="EndS">When it goes off.</param>
/// <param name="RollDeg">The roll that it holds.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)] // Saved and sent as bytes, so it has no padding.
internal readonly record struct Strip(int Orbit, double StartS, double EndS, double RollDeg)
{
    public double Seconds => EndS - StartS;
}
