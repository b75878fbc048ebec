using SatSched.Core;
using SatSched.Core.Propagation;

namespace SatSched.TestSupport;

/// <summary>
/// Two hours of one satellite, in round figures. Imaging takes 1 Wh and 1 of storage a second. A contact takes 0.1 Wh
/// and sends 0.5 a second. The cloud is 50% until after the last observation, and 100% at the end.
/// </summary>
internal static class SampleDay
{
    public const string StationId = "=<b>Quito</b>";

    private const double HorizonS = 7200;

    private static readonly ElementSet Orbit =
        new() { Epoch = Sample.Epoch, InclinationDeg = 0, MeanMotionRevPerDay = 14.55 };

    private static readonly (Instance Instance, Schedule Schedule) Made = Make();

    public static Instance Instance => Made.Instance;

    public static Schedule Schedule => Made.Schedule;

    public static RunFacts Run { get; } = new("hybrid", 1, 1, "finished", TimeSpan.Zero)
    {
        Bottlenecks = [new(BottleneckKind.Storage, "A", 143.7), new(BottleneckKind.Antennas, StationId, 0.0349)],
    };

    private static (Instance, Schedule) Make()
    {
        var flown = Trajectory.Of(Orbit, Sample.Epoch, HorizonS)!;
        var satellite = Sample.Satellite() with
        {
            Elements = Orbit,
            Storage = 50,
            InitialStorage = 10,
            DownlinkPerS = 0.5,
            ContactGapS = 30,
            BatteryWh = 100,
            ImagingW = 3600,
            DownlinkW = 360,
        };
        double lonDeg = double.RadiansToDegrees(flown.At(1060).Position.Longitude);
        var terms = new PlanTerms
        {
            HorizonS = HorizonS,
            Stations = [new() { Id = StationId, LatDeg = 0, LonDeg = lonDeg, SetupS = 20 }],
            Outages = [new("A", At(2000), At(2500)), new(StationId, At(6000), At(9000))],
            Clouds = new([new(0, lonDeg - 5, [5000, HorizonS], [50, 100])]),
        };
        Target[] targets =
        [
            Sample.Target("port", 10) with { RepeatH = 1, LossPerDeg = 0.01 },
            Sample.Target("ship", 6),
            Sample.Target("fog", 5) with { MaxCloudPercent = 30 },
            Sample.Target("dam", 4),
            Sample.Target("reef", 3),
        ];
        Window[] windows =
        [
            Seen(0, 100, 110, 20), Seen(1, 300, 320, 0), Seen(0, 4000, 4010, -10),
            Seen(2, 600, 605, 0), Seen(3, 2100, 2105, 0), Seen(4, 1020, 1025, 0),
        ];
        var placed = targets.Select((target, at) => target with { LatDeg = (0.5 * at) - 1, LonDeg = lonDeg - 5 });
        var instance = new Instance("day", Sample.Epoch, [satellite], [.. placed], [.. windows], terms);
        var observations = windows[..3].Select(each =>
            new Observation("A", each.Orbit, each.StartS, each.EndS, each.RollDeg, [targets[each.Target].Id]));
        var schedule = new Schedule(11.5, null, [.. observations])
        {
            Contacts = [new("A", StationId, 1100, 1140), new("A", StationId, 1000, 1060)],
        };
        return (instance, schedule);

        Window Seen(int target, double startS, double endS, double rollDeg) =>
            new(0, target, flown.OrbitAt(startS), startS, endS, rollDeg);

        static DateTimeOffset At(double seconds) => Sample.Epoch.AddSeconds(seconds);
    }
}
