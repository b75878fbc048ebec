using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Orbits;

namespace SatSched.Baselines.Check;

/// <summary>
/// Seeded agile and mixed cases on real orbits: satellites that follow each other over a dozen close targets. Seeds
/// take each squeeze in turn; every second round adds a rolling satellite, and every third has real priorities.
/// </summary>
internal sealed class FlightCases
{
    private static readonly DateTimeOffset Epoch = new(2026, 4, 14, 0, 0, 0, TimeSpan.Zero);

    private readonly Random _random;
    private readonly FlightSqueeze _squeeze;
    private readonly int _round;
    private readonly double? _stepS;

    /// <summary>When the first satellite passes the middle of each group of targets.</summary>
    private readonly double[] _passesS;

    private FlightCases(int seed)
    {
        var squeezes = Enum.GetValues<FlightSqueeze>();
        (_random, _squeeze, _round) = (new(seed), squeezes[seed % squeezes.Length], seed / squeezes.Length);
        _stepS = OneOf<double?>(null, null, 2.5, 5, 5, 10);
        _passesS = _squeeze == FlightSqueeze.BatteryOverOrbits ? [300, Between(700, 6000)] : [OneOf(30, 200, 200)];
    }

    private bool HasBattery => _squeeze >= FlightSqueeze.Battery;

    /// <summary>The seconds of flight over which a group of targets is spread.</summary>
    private double SpreadS => 10 + (7 * (_stepS ?? 1));

    private double HorizonS => _passesS[^1] + (_round % 5 == 0 ? 40 : 240);

    public static BoundCase From(int seed)
    {
        var maker = new FlightCases(seed);
        var relaxed = maker.Scenario($"flight-case-{seed}");
        var squeezed = maker.Squeezed(relaxed);
        return new BoundCase(seed, maker._squeeze, WindowsOf(squeezed), WindowsOf(relaxed));

        static Instance WindowsOf(Scenario scenario) => scenario.ToInstance(_ => { }, 1, default);
    }

    private Scenario Scenario(string name)
    {
        bool crossesNode = _squeeze is FlightSqueeze.OrbitLimits or FlightSqueeze.BatteryAndLimits;
        double revPerDay = Between(14.3, 15.2), degPerS = revPerDay * 360 / Earth.DayS;
        var leader = new ElementSet
        {
            Epoch = Epoch,
            InclinationDeg = OneOf(97.8, 97.8, 53),
            NodeDeg = Between(0, 360),
            Eccentricity = 0.001,
            MeanAnomalyDeg = crossesNode ? -degPerS * _passesS[0] : Between(0, 350),
            MeanMotionRevPerDay = revPerDay,
        };
        bool isMixed = _round % 2 == 1 || _squeeze == FlightSqueeze.LookBand;
        bool hasTwin = _random.Next(3) == 0 && !(HasBattery && _stepS is null or < 5);
        Satellite[] others = isMixed ? [Rolling()] : hasTwin ? [Agile("B")] : [];
        Satellite[] fleet = [Agile("A"), .. others];
        var horizon = new Horizon(Epoch, HorizonS / 3600, Horizon.AnyLight) { TimeStepS = _stepS };
        var scenario = new Scenario(
            name,
            [.. fleet.Select((satellite, place) => new Spacecraft(
                satellite, leader with { MeanAnomalyDeg = leader.MeanAnomalyDeg - (place * Between(0, 1.5)) }))],
            [.. Targets(Trajectory.Of(leader, Epoch, HorizonS + SpreadS)!)],
            horizon);
        return _squeeze == FlightSqueeze.BatteryAndLimits
            ? Changed(scenario with { Horizon = horizon with { MaxObservations = _random.Next(4, 9) } }, AllLimits)
            : scenario;
    }

    /// <summary>Its cone is as wide as gives a window some five to fifteen starts; fewer with a battery.</summary>
    private Satellite Agile(string id) => new()
    {
        Id = id,
        Pointing = Pointing.Agile,
        MaxOffNadirDeg = (HasBattery ? 2 : 3.5) + ((HasBattery ? 2 : 2.4) * (_stepS ?? 1)),
        FovDeg = 0,
        MaxRollDeg = 0,
        SlewRateDegPerS = OneOf(1.5, 2, 4),
        SlewAccelDegPerS2 = _squeeze == FlightSqueeze.Acceleration ? null : OneOf<double?>(null, 1, 2),
        SettleS = OneOf(0, 0.5, 2),
        MaxOnS = 40,
        StoragePerS = OneOf(1, 1.5),
        MaxObservationsPerOrbit = _squeeze == FlightSqueeze.LookBand ? 2 : null,
    };

    /// <summary>
    /// The exact model is linear, so where a turn's time counts in another rule and is not linear in the roll, the
    /// field of view is 0, which fixes the roll.
    /// </summary>
    private Satellite Rolling()
    {
        double? acceleration = _squeeze == FlightSqueeze.Acceleration ? null : OneOf<double?>(null, 0.5);
        bool floats = _squeeze == FlightSqueeze.MinOn && _stepS is null && acceleration is not null;
        return new Satellite
        {
            Id = "R",
            FovDeg = floats || (HasBattery && _random.Next(3) > 0) ? 0 : Between(1, 6),
            MaxRollDeg = 25,
            SlewRateDegPerS = OneOf(1, 2),
            SlewAccelDegPerS2 = acceleration,
            SettleS = OneOf(0, 1, 3),
            MaxOnS = OneOf(20, 30),
        };
    }

    private IEnumerable<Target> Targets(Trajectory trajectory)
    {
        bool shares = _squeeze == FlightSqueeze.SharedPlaces;
        double acrossKm = 15 + (18 * (_stepS ?? 1));
        Vector up = default;
        foreach (int number in Enumerable.Range(0, _random.Next(8, 13) + (shares ? 2 : HasBattery ? -2 : 0)))
        {
            if (number == 0 || _random.Next(10) >= (shares ? 5 : 1))
            {
                var (position, velocity) = trajectory.At(
                    Math.Max(0, _passesS[number % _passesS.Length] + Between(-SpreadS / 2, SpreadS / 2)));
                var below = position with { Z = position.Z * 1.006 };
                up = below.Unit + (Between(-acrossKm, acrossKm) / GroundPath.SphereKm * velocity.Cross(below).Unit);
            }

            yield return new Target
            {
                Id = $"T{number + 1}",
                Priority = _round % 3 == 0 ? _random.Next(1, 10_000) / 1000.0 : _random.Next(1, 11),
                LatDeg = Math.Round(double.RadiansToDegrees(up.Latitude), 4),
                LonDeg = Math.Round(double.RadiansToDegrees(up.Longitude), 4),
                DurationS = OneOf(1, 2, 3.5, 5) * (_stepS >= 5 ? 2.5 : 1),
                RollToleranceDeg = OneOf<double?>(null, null, null, 0.5),
            };
        }
    }

    private Scenario Squeezed(Scenario scenario) => _squeeze switch
    {
        FlightSqueeze.TargetTimes => scenario with { Targets = [.. scenario.Targets.Select(Timed)] },
        FlightSqueeze.MaxObservations =>
            scenario with { Horizon = scenario.Horizon with { MaxObservations = _random.Next(1, 5) } },
        _ => Changed(scenario, Squeezed),
    };

    private Satellite Squeezed(Satellite satellite) => _squeeze switch
    {
        FlightSqueeze.Acceleration => satellite with { SlewAccelDegPerS2 = OneOf(0.05, 0.1, 0.3) },
        FlightSqueeze.SlowTurns => satellite with { SlewRateDegPerS = OneOf(0.1, 0.2, 0.4) },
        FlightSqueeze.SharedPlaces => satellite with { SettleS = Between(0.3, 0.8) * SpreadS },
        FlightSqueeze.OrbitLimits => _random.Next(2) == 0
            ? satellite with { MaxObservationsPerOrbit = _random.Next(1, 3) }
            : satellite with { StoragePerOrbit = Seconds(1, 3) },
        FlightSqueeze.TotalStorage => satellite with { Storage = Seconds(1.5, 4) },
        FlightSqueeze.MinOn => satellite with { MinOnS = Math.Min(Seconds(1.5, 3), 20) },
        FlightSqueeze.LookBand when satellite.IsAgile => satellite,
        FlightSqueeze.LookBand => satellite with
        {
            MinLookDeg = OneOf(0, 1, 1) * Between(1, 2 + (_stepS ?? 1)),
            LookSide = OneOf(LookSide.Both, LookSide.Both, LookSide.Left, LookSide.Right),
        },
        _ => WithBattery(satellite),
    };

    private Satellite AllLimits(Satellite satellite) => satellite with
    {
        Storage = Seconds(4, 8),
        StoragePerOrbit = Seconds(3, 6),
        EnergyPerOrbit = Seconds(3, 6),
        MaxObservationsPerOrbit = _random.Next(2, 5),
    };

    private Satellite WithBattery(Satellite satellite)
    {
        double capacityWh = Seconds(2, 5) * 400 / 3600, initialWh = capacityWh * OneOf(1, 1, 0.7);
        double idleWh = initialWh * Between(0, 0.3);
        return satellite with
        {
            BatteryWh = capacityWh,
            InitialBatteryWh = initialWh,
            FinalBatteryWh = OneOf(0, 0, 0.5) * (initialWh - idleWh),
            IdleW = idleWh * 3600 / HorizonS,
            ChargeW = OneOf(0, 5, 20, 100),
            ImagingW = Between(200, 500),
            SlewW = satellite is { IsAgile: false, FovDeg: > 0 } ? 0 : OneOf(0, 100, 300, 600),
        };
    }

    private Target Timed(Target target)
    {
        double fromS = _passesS[0] + Between(-SpreadS, SpreadS / 2);
        return target with
        {
            Earliest = _random.Next(3) > 0 ? Epoch.AddSeconds(fromS) : null,
            Deadline = _random.Next(3) > 0 ? Epoch.AddSeconds(fromS + Between(SpreadS / 2, SpreadS)) : null,
        };
    }

    private static Scenario Changed(Scenario scenario, Func<Satellite, Satellite> change) =>
        scenario with { Fleet = [.. scenario.Fleet.Select(each => each with { Satellite = change(each.Satellite) })] };

    /// <summary>The time on that so many targets take, about.</summary>
    private double Seconds(double least, double most) => Math.Round(Between(least, most) * (3 + (_stepS ?? 0.5)), 2);

    private double Between(double least, double most) => Math.Round(least + ((most - least) * _random.NextDouble()), 2);

    private T OneOf<T>(params T[] values) => values[_random.Next(values.Length)];
}
