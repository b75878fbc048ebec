using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling;

/// <summary>Checks what a satellite would use against its limits.</summary>
internal readonly struct Allowance(RollingLimits limits)
{
    public bool CoversHorizon(double seconds) => seconds <= limits.SecondsOverHorizon + limits.StorageSlackS;

    /// <summary>For how much longer an orbit's energy would let it be on.</summary>
    public double EnergyLeftS(in StripTotals use) => limits.EnergyPerS > 0
        ? ((limits.EnergyPerOrbit - (limits.EnergyPerDeg * use.SlewedDeg)) / limits.EnergyPerS) - use.Seconds
        : double.PositiveInfinity;

    public bool CoversOrbit(in StripTotals use) =>
        use.Strips <= limits.StripsPerOrbit
        && use.Seconds <= limits.SecondsPerOrbit + limits.StorageSlackS
        && (limits.EnergyPerS * use.Seconds) + (limits.EnergyPerDeg * use.SlewedDeg)
            <= limits.EnergyPerOrbit + Problem.Slack;
}

/// <summary>What an orbit's strips use, added in time order. The default is an empty orbit, at roll 0.</summary>
internal readonly record struct StripTotals(int Strips, double Seconds, double SlewedDeg, double RollDeg)
{
    public StripTotals With(in Strip strip) =>
        new(Strips + 1, Seconds + strip.Seconds, SlewedDeg + Math.Abs(strip.RollDeg - RollDeg), strip.RollDeg);
}
