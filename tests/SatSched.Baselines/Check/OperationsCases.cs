using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using SatSched.Core.Worth;
using SatSched.Orbits;

namespace SatSched.Baselines.Check;

/// <summary>
/// Seeded cases in which two satellites with small recorders follow each other over two groups of targets and two
/// stations. Seeds take each squeeze in turn. Every second round has a rolling satellite, every third has its groups
/// far apart, and worth varies in all but every fourth.
/// </summary>
internal sealed class OperationsCases
{
    private static readonly DateTimeOffset Epoch = new(2026, 4, 14, 0, 0, 0, TimeSpan.Zero);

    private readonly Random _random;
    private readonly OperationsSqueeze _squeeze;
    private readonly int _round;
    private readonly double? _stepS;
    private readonly ElementSet _leader;
    private readonly Trajectory _track;

    /// <summary>When the first satellite passes the middle of each group of targets, and each station.</summary>
    private readonly double[] _groupsS, _stationsS;

    private OperationsCases(int seed)
    {
        var squeezes = Enum.GetValues<OperationsSqueeze>();
        (_random, _squeeze, _round) = (new(seed), squeezes[seed % squeezes.Length], seed / squeezes.Length);
        _stepS = OneOf<double?>(5, 5, 5, null);
        _groupsS = [150, IsFarApart ? Between(6500, 7500) : Between(260, 400)];
        var (fromS, toS) = _squeeze == OperationsSqueeze.ContactGap ? (-30, 20) : (-90, 0);
        _stationsS = IsFarApart && _squeeze != OperationsSqueeze.ContactGap
            ? [Between(400, 3000), Between(3200, 6200)]
            : [.. _groupsS.Select(groupS => groupS + Between(fromS, toS))];
        _leader = new ElementSet
        {
            Epoch = Epoch,
            InclinationDeg = OneOf(97.8, 97.8, 53),
            NodeDeg = Between(0, 360),
            Eccentricity = 0.001,
            MeanAnomalyDeg = OneOf(Between(0, 350), Between(335, 355)),
            MeanMotionRevPerDay = Between(14.6, 15.2),
        };
        _track = Trajectory.Of(_leader, Epoch, HorizonS)!;
    }

    private double HorizonS => Math.Round(_groupsS[^1]) + 120;

    /// <summary>Contacts then fall between the groups, where the bound is at its tightest.</summary>
    private bool IsFarApart => _round % 3 == 2;

    private bool WorthVaries => _round % 4 != 3 || Has(OperationsSqueeze.CaptureLimits);

    public static BoundCase From(int seed)
    {
        var maker = new OperationsCases(seed);
        var squeezed = maker.Scenario($"operations-case-{seed}");
        return new BoundCase(seed, maker._squeeze, WindowsOf(squeezed), WindowsOf(maker.Relaxed(squeezed)));

        static Instance WindowsOf(Scenario scenario) => scenario.ToInstance(_ => { }, 1, default);
    }

    private static Scenario Changed(Scenario scenario, Func<Satellite, Satellite> change) =>
        scenario with { Fleet = [.. scenario.Fleet.Select(each => each with { Satellite = change(each.Satellite) })] };

    private bool Has(OperationsSqueeze squeeze) => _squeeze == squeeze || _squeeze == OperationsSqueeze.Everything;

    private Scenario Scenario(string name)
    {
        Satellite[] fleet = [Agile("A"), _round % 2 == 1 ? Rolling() : Agile("B")];
        Target[] targets = [.. Enumerable.Range(0, _random.Next(8, 11)).Select(TargetOf)];
        Outage[] outages =
        [
            OutageOf("G1", _stationsS[0]), OutageOf("G2", _stationsS[1]),
            .. fleet.Select(satellite => OutageOf(satellite.Id, OneOf(_groupsS))),
        ];
        return new(
            name,
            [.. fleet.Select((satellite, place) => new Spacecraft(
                Sending(satellite),
                _leader with { MeanAnomalyDeg = _leader.MeanAnomalyDeg - (place * Between(0, 1.5)) }))],
            [.. targets],
            new(Epoch, HorizonS / 3600, Horizon.AnyLight) { TimeStepS = _stepS })
        {
            Stations = [.. _stationsS.Select(StationOf)],
            Outages = Has(OperationsSqueeze.Outages) ? [.. outages] : [],
            Clouds = WorthVaries ? new([.. targets.Take(5).Select(CloudsOver)]) : null,
        };
    }

    private Scenario Relaxed(Scenario scenario) => _squeeze switch
    {
        OperationsSqueeze.Antenna =>
            scenario with { Stations = [.. scenario.Stations.Select(each => each with { Antennas = 2, SetupS = 0 })] },
        OperationsSqueeze.ContactGap => Changed(scenario, each => each with { ContactGapS = null }),
        OperationsSqueeze.Outages => scenario with { Outages = [] },
        OperationsSqueeze.DownlinkPower => Changed(scenario, each => each with { DownlinkW = 0 }),
        OperationsSqueeze.CaptureLimits => scenario with
        {
            Targets = [.. scenario.Targets.Select(each => each with { MaxOffNadirDeg = null, MaxCloudPercent = null })],
        },
        _ => Changed(scenario, each => each with { Storage = null }),
    };

    /// <summary>Its cone is as wide as gives a window about four starts.</summary>
    private Satellite Agile(string id) => new()
    {
        Id = id,
        Pointing = Pointing.Agile,
        MaxOffNadirDeg = _stepS is null ? 2.8 : 10,
        FovDeg = 0,
        MaxRollDeg = 0,
        SlewRateDegPerS = OneOf(2, 4),
        SlewAccelDegPerS2 = OneOf<double?>(null, 2),
        SettleS = OneOf(0, 0.5, 2),
        MaxOnS = 40,
    };

    /// <summary>A field of view of 0 fixes the roll, which keeps a turn's energy linear.</summary>
    private Satellite Rolling() => new()
    {
        Id = "R",
        FovDeg = Has(OperationsSqueeze.DownlinkPower) ? OneOf(0, 4) : Between(1, 6),
        MaxRollDeg = 25,
        SlewRateDegPerS = 2,
        SettleS = OneOf(0, 1, 3),
        MaxOnS = 20,
        SeesThroughCloud = OneOf(false, false, true),
    };

    /// <summary>Its recorder holds an image or two, and a whole pass empties it about once.</summary>
    private Satellite Sending(Satellite satellite)
    {
        double room = IsFarApart ? OneOf(10, 15) : Between(7, 14), capacityWh = Between(1.5, 3);

        // Without a recorder the bound is tight, so that an error in a worth shows.
        bool hasRecorder = _squeeze is not (OperationsSqueeze.CaptureLimits or OperationsSqueeze.Outages)
            || (_squeeze == OperationsSqueeze.Outages && _round % 5 < 3);
        satellite = satellite with
        {
            Storage = hasRecorder ? room : null,
            InitialStorage = OneOf(0, 0.5, 1, 1) * room,
            DownlinkPerS = IsFarApart ? Between(0.04, 0.15) : Between(0.08, 0.25),
            ContactGapS = Has(OperationsSqueeze.ContactGap) ? OneOf(0, 5, 12) : null,
        };
        return !Has(OperationsSqueeze.DownlinkPower) ? satellite : satellite with
        {
            BatteryWh = capacityWh,
            InitialBatteryWh = OneOf(1, 0.8) * capacityWh,
            FinalBatteryWh = OneOf(0, 0.2),
            IdleW = Between(0, 0.3) * 3600 / HorizonS,
            ChargeW = OneOf(0, 5, 20),
            ImagingW = Between(150, 300),
            SlewW = satellite is { IsAgile: false, FovDeg: > 0 } ? 0 : OneOf(0, 100),
            DownlinkW = Between(40, 120),
        };
    }

    private Target TargetOf(int number)
    {
        double groupS = _groupsS[number % _groupsS.Length], acrossKm = _stepS is null ? 14 : 60;
        var (latDeg, lonDeg) = Beside(groupS + Between(-30, 30), Between(-acrossKm, acrossKm));
        var target = new Target
        {
            Id = $"T{number + 1}",
            Priority = _random.Next(1, 11),
            LatDeg = latDeg,
            LonDeg = lonDeg,
            DurationS = _stepS is null ? OneOf(3.5, 5) : OneOf(3.5, 5, 5, 9),
        };
        return !WorthVaries ? target : target with
        {
            HalfLifeH = OneOf<double?>(null, groupS / 3600),
            LossPerDeg = OneOf(0, 0.01, 0.05),
            RepeatH = OneOf<double?>(null, null, (groupS + Between(-10, 25) + 0.001) / 3600),
            MaxOffNadirDeg = Has(OperationsSqueeze.CaptureLimits) ? OneOf<double?>(null, acrossKm / 11) : null,
            MaxCloudPercent = Has(OperationsSqueeze.CaptureLimits) ? OneOf<double?>(null, Between(20, 50)) : null,
        };
    }

    /// <summary>It is in view for a minute or so.</summary>
    private Station StationOf(double atS, int number)
    {
        var (latDeg, lonDeg) = Beside(atS, Between(-60, 60));
        bool isShared = _squeeze != OperationsSqueeze.Recorder || _round % 2 == 0;
        return new()
        {
            Id = $"G{number + 1}",
            LatDeg = latDeg,
            LonDeg = lonDeg,
            MinElevationDeg = Between(58, 68),
            Antennas = isShared ? 1 : 2,
            SetupS = Has(OperationsSqueeze.Antenna) ? OneOf(5, 10, 20) : 0,
        };
    }

    private Outage OutageOf(string id, double nearS)
    {
        double fromS = nearS + Between(-35, 15);
        return new(id, Epoch.AddSeconds(fromS), Epoch.AddSeconds(fromS + Between(5, 35)));
    }

    private CloudSeries CloudsOver(Target target)
    {
        double[] timesS = [.. _groupsS.SelectMany(groupS => new[] { groupS - 40, groupS + 5, groupS + 50 })];
        return new(target.LatDeg!.Value, target.LonDeg!.Value, [.. timesS], [.. timesS.Select(_ => Between(0, 70))]);
    }

    private (double LatDeg, double LonDeg) Beside(double timeS, double rightKm)
    {
        var (position, velocity) = _track.At(timeS);
        var below = position with { Z = position.Z * 1.006 };
        var up = below.Unit + (rightKm / GroundPath.SphereKm * velocity.Cross(below).Unit);
        return (Degrees(up.Latitude), Degrees(up.Longitude));

        static double Degrees(double radians) => Math.Round(double.RadiansToDegrees(radians), 4);
    }

    private double Between(double least, double most) => Math.Round(least + ((most - least) * _random.NextDouble()), 2);

    private T OneOf<T>(params T[] values) => values[_random.Next(values.Length)];
}
