using SatSched.Core;
using SatSched.Core.Propagation;

namespace SatSched.Baselines.Flight;

/// <summary>What a stretch of time does to a battery: from a level L it ends at min(L + GainWh, MostWh).</summary>
/// <param name="NeededWh">The least L from which it never runs flat; infinite if there is none.</param>
internal readonly record struct Discharge(double GainWh, double MostWh, double NeededWh)
{
    /// <summary>Idling from one time on, then a turn, then an observation. The turn is cut off at that time.</summary>
    public static Discharge Over(
        Satellite satellite, Trajectory trajectory, double fromS, double turnS, double startS, double endS)
    {
        double turnFromS = Math.Max(fromS, startS - turnS);
        return new Discharge(0, satellite.BatteryWh!.Value, 0)
            .Then(satellite, trajectory, fromS, turnFromS, 0)
            .Then(satellite, trajectory, turnFromS, startS, satellite.SlewW)
            .Then(satellite, trajectory, startS, endS, satellite.ImagingW);
    }

    /// <summary>Negative infinity if the battery runs flat on the way.</summary>
    public double From(double levelWh) =>
        levelWh >= NeededWh ? Math.Min(levelWh + GainWh, MostWh) : double.NegativeInfinity;

    private Discharge Then(Satellite satellite, Trajectory trajectory, double fromS, double toS, double loadW)
    {
        var (sum, capacityWh) = (this, satellite.BatteryWh!.Value);
        double darkW = -satellite.IdleW - loadW, litW = darkW + satellite.ChargeW;
        foreach (var (startS, endS) in trajectory.Shadows)
        {
            if (endS > fromS && startS < toS)
            {
                double enteredS = Math.Max(fromS, startS), leftS = Math.Min(toS, endS);
                sum = sum.Then(litW * (enteredS - fromS), capacityWh).Then(darkW * (leftS - enteredS), capacityWh);
                fromS = leftS;
            }
        }

        return sum.Then(litW * (toS - fromS), capacityWh);
    }

    private Discharge Then(double joules, double capacityWh)
    {
        double gainWh = GainWh + (joules / 3600), mostWh = Math.Min(capacityWh, MostWh + (joules / 3600));
        return new(gainWh, mostWh, mostWh < 0 ? double.PositiveInfinity : Math.Max(NeededWh, -gainWh));
    }
}
