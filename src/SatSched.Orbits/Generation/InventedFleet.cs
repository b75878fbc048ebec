using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using static System.FormattableString;

namespace SatSched.Orbits.Generation;

/// <summary>Satellites like those that image the Earth: most of them sun-synchronous, 500 to 800 km up.</summary>
internal static class InventedFleet
{
    private const int InclinedEvery = 6;
    private const double YearS = 365.2422 * Earth.DayS;

    /// <param name="number">From 1.</param>
    public static Spacecraft Invent(int number, Limits limits, Horizon horizon, Dice dice)
    {
        var elements = Orbit(number % InclinedEvery == 0, horizon.Start, dice);
        var mixed = new Satellite
        {
            Id = Invariant($"S{number}"),
            FovDeg = dice.OneOf(3, 4, 5, 6),
            MaxRollDeg = dice.OneOf(30, 35, 40),
            SlewRateDegPerS = dice.OneOf(0.5, 1, 2),
            SettleS = dice.OneOf(5, 10, 15),
            MaxOnS = dice.OneOf(60, 120),
            EnergyPerDeg = 0.5,
        };
        var satellite = limits switch
        {
            Limits.Storage => mixed with
            {
                FovDeg = 5,
                MaxRollDeg = 35,
                SlewRateDegPerS = 0.5,
                SettleS = 10,
                MaxOnS = 120,
                Storage = 25 * horizon.Hours,
                EnergyPerOrbit = 260,
            },
            Limits.Loose => mixed with { StoragePerOrbit = 400, EnergyPerOrbit = 520 },
            Limits.Tight => mixed with { StoragePerOrbit = 30, EnergyPerOrbit = 55 },
            Limits.Observations => mixed with { MaxObservationsPerOrbit = 4 },
            Limits.None => mixed,

            // At these heights a shadow lasts under 36 minutes, which takes 9 Wh when idle, and the rest of the orbit
            // brings over 14. So an idle battery stays above 15 Wh, and 10 at the end last through the next shadow.
            _ => mixed with
            {
                BatteryWh = 24,
                FinalBatteryWh = 10,
                ChargeW = 30,
                IdleW = 15,
                ImagingW = 600,
                SlewW = 200,
            },
        };
        return new Spacecraft(satellite, elements);
    }

    /// <summary>On the same orbit, and with the same limits where they apply.</summary>
    public static Spacecraft MadeAgile(Spacecraft rolling, double swathKm, bool scans, Dice dice) => rolling with
    {
        Satellite = rolling.Satellite with
        {
            Pointing = Pointing.Agile,
            MaxOffNadirDeg = dice.OneOf(30, 35, 45),
            SlewRateDegPerS = dice.OneOf(1.5, 2, 3),
            SlewAccelDegPerS2 = dice.OneOf(0.25, 0.5, 1),
            SettleS = dice.OneOf(2, 3, 5),
            SwathKm = swathKm,
            ScanKmPerS = scans ? 7 : 0,
            FovDeg = 0,
            MaxRollDeg = 0,
            EnergyPerDeg = 0,
            EnergyPerOrbit = null,
        },
    };

    /// <summary>A recorder of two minutes, which a long pass empties. Every other one cannot image meanwhile.</summary>
    public static Spacecraft WithDownlink(Spacecraft spacecraft, int index) => spacecraft with
    {
        Satellite = spacecraft.Satellite with
        {
            Storage = 120,
            DownlinkPerS = 0.25,
            ContactGapS = index % 2 == 0 ? 20 : null,
            DownlinkW = spacecraft.Satellite.BatteryWh is null ? 0 : 20,
        },
    };

    private static ElementSet Orbit(bool inclined, DateTimeOffset epoch, Dice dice)
    {
        double radiusKm = Wgs72.RadiusKm + dice.Between(500, 800);
        double radiansPerS = Math.Sqrt(Wgs72.GravityKm3PerS2 / Math.Pow(radiusKm, 3));

        // J2 turns the node once a year at this inclination, which holds the local time of the equator crossings.
        double sunSynchronous =
            Math.Acos(-Math.Tau / YearS / (1.5 * Wgs72.J2 * radiansPerS * Math.Pow(Wgs72.RadiusKm / radiusKm, 2)));
        double nodeHoursAfterNoon = dice.OneOf(1.5, 10.5) + dice.Between(-1, 1);
        double sunDeg = double.RadiansToDegrees(Sun.Inertial(Earth.DaysSinceJ2000(epoch)).Longitude);
        return new ElementSet
        {
            Epoch = epoch,
            InclinationDeg = inclined ? dice.Between(45, 65) : double.RadiansToDegrees(sunSynchronous),
            NodeDeg = inclined ? dice.Between(0, 360) : sunDeg + (15 * nodeHoursAfterNoon),
            Eccentricity = dice.Between(0.0001, 0.002),
            PerigeeDeg = dice.Between(0, 360),
            MeanAnomalyDeg = dice.Between(0, 360),
            MeanMotionRevPerDay = radiansPerS * Earth.DayS / Math.Tau,
            BStar = dice.Between(2e-5, 3e-4),
        };
    }
}
