using System.Runtime.InteropServices;

namespace SatSched.Solver.Downlink;

/// <summary>
/// A time in which a satellite may be in contact with a station. The antenna is free to be set up before.
/// </summary>
/// <param name="Station">Its place in the instance.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)] // Saved and sent as bytes, so it has no padding.
internal readonly record struct AntennaTime(int Station, double StartS, double EndS)
{
    public double Seconds => EndS - StartS;

    public double MiddleS => (StartS + EndS) / 2;

    /// <summary>The whole seconds of a pass, without any that rounding might have put inside it.</summary>
    public static AntennaTime Within(in Core.Downlink.StationPass pass) =>
        new(pass.Station, Math.Ceiling(pass.StartS + 0.01), Math.Floor(pass.EndS - 0.01));
}
