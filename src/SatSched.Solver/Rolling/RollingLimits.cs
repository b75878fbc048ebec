using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling;

/// <summary>A satellite's limits as the search uses them: storage in seconds on, and infinity for no limit.</summary>
/// <param name="downlinks">Whether contacts empty its storage, which is then no limit over the horizon.</param>
internal sealed class RollingLimits(Satellite satellite, bool downlinks = false)
{
    public double MaxRollDeg { get; } = satellite.MaxRollDeg;

    public double FovDeg { get; } = satellite.FovDeg;

    /// <summary>From left to right.</summary>
    public RollBand[] Bands { get; } = RollBand.Of(satellite);

    public double MinOnS { get; } = satellite.MinOnS;

    public Slew Slew { get; } = Slew.Of(satellite);

    public double MaxOnS { get; } = satellite.MaxOnS;

    public double SecondsPerOrbit { get; } = Seconds(satellite.StoragePerOrbit, satellite.StoragePerS);

    public double SecondsOverHorizon { get; } =
        Seconds(downlinks ? null : satellite.Storage - satellite.InitialStorage, satellite.StoragePerS);

    /// <summary>The rules' tolerance is in units of storage, so in seconds it shrinks as the data rate grows.</summary>
    public double StorageSlackS { get; } = Problem.Slack / Math.Max(1, satellite.StoragePerS);

    public double EnergyPerS { get; } = satellite.EnergyPerS;

    public double EnergyPerDeg { get; } = satellite.EnergyPerDeg;

    public double EnergyPerOrbit { get; } = satellite.EnergyPerOrbit ?? double.PositiveInfinity;

    public int StripsPerOrbit { get; } = satellite.MaxObservationsPerOrbit ?? int.MaxValue;

    /// <summary>
    /// The most seconds that one orbit can be on under all the limits, if each is relaxed by so much.
    /// </summary>
    public double MostSecondsPerOrbit(double tolerance) => Math.Min(
        Math.Min(SecondsPerOrbit, SecondsOverHorizon)
            + (satellite.StoragePerS > 0 ? tolerance / satellite.StoragePerS : 0),
        EnergyPerS > 0 ? (EnergyPerOrbit + tolerance) / EnergyPerS : double.PositiveInfinity);

    /// <summary>
    /// The width of a roll cell. The view counts as no less than a fortieth and no more than an eighth of the roll
    /// range, which keeps the cells of a narrow sensor few and those of a wide one fine.
    /// </summary>
    public double StepDeg(double cellsPerView) =>
        Math.Max(Math.Clamp(satellite.FovDeg, MaxRollDeg / 20, MaxRollDeg / 4), 0.01) / cellsPerView;

    /// <summary>Those of an orbit of which history or the frozen part has used some.</summary>
    /// <param name="extraDeg">Roll that is taken to be spent as well.</param>
    public RollingLimits Less(OrbitUse use, double extraDeg) => new(
        satellite with
        {
            StoragePerOrbit = satellite.StoragePerOrbit is { } room ? Math.Max(0, room - use.Storage) : null,
            EnergyPerOrbit = satellite.EnergyPerOrbit is { } energy
                ? Math.Max(0, energy - use.Energy - (satellite.EnergyPerDeg * extraDeg))
                : null,
            MaxObservationsPerOrbit =
                satellite.MaxObservationsPerOrbit is { } most ? Math.Max(0, most - use.Observations) : null,
        },
        downlinks);

    /// <summary>The least gap between two observations at these rolls.</summary>
    public double TransitionS(double fromDeg, double toDeg) => Slew.SecondsFor(Math.Abs(toDeg - fromDeg));

    /// <summary>
    /// The tariff with its price of turning put on the degrees and strips, as if every turn were long.
    /// </summary>
    public Tariff WithTurns(in Tariff tariff) => new(
        tariff.PerSecond,
        tariff.PerDegree + (tariff.PerTurnSecond / Slew.RateDegPerS),
        tariff.PerObservation + (tariff.PerTurnSecond * (Slew.SettleS + Slew.RampS)));

    private static double Seconds(double? storage, double storagePerS) =>
        storage is { } limit && storagePerS > 0 ? limit / storagePerS : double.PositiveInfinity;
}
