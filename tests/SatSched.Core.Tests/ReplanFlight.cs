using SatSched.Core.Flying;
using SatSched.Core.Replanning;
using static SatSched.Core.Tests.DownlinkFlight;

namespace SatSched.Core.Tests;

/// <summary>Two satellites on the <see cref="Overflight"/>, and a previous plan that is frozen until 130 s.</summary>
internal sealed record ReplanFlight
{
    public static readonly Observation First = new("A", 0, 30, 35, 10, ["first"]);
    public static readonly Observation Early = new("A", 0, 100, 120, 0, ["early"]) { Frozen = true };
    public static readonly Observation Next = new("A", 0, 140, 150, 0, ["next"]);
    public static readonly Observation Again = new("A", 1, 500, 520, 0, ["early"]);
    public static readonly Contact Booked = new("A", "G", 125, 128) { Frozen = true };

    public Satellite Satellite { get; init; } = Sender;

    public PlanTerms Terms { get; init; } = new() { HorizonS = Overflight.HorizonS, Stations = [Ground] };

    public Replan? Replan { get; init; } = new() { FreezeS = 130, Observations = [Early] };

    public Func<Target, Target> Retarget { get; init; } = target => target;

    public Instance Instance
    {
        get
        {
            string[] ids = ["first", "early", "next"];
            var windows = new[] { First, Early, Next, Again }.Select(each =>
                new Window(0, Array.IndexOf(ids, each.Targets[0]), each.Orbit, each.StartS, each.EndS, each.RollDeg));
            return new(
                "replan",
                Sample.Epoch,
                [Satellite, Sender with { Id = "B" }],
                [.. ids.Select((id, place) => Retarget(Sample.Target(id, 1 << place)))],
                [.. windows],
                Terms with { Replan = Replan });
        }
    }

    /// <summary>With nothing frozen, after plans that began an hour before.</summary>
    public static ReplanFlight After(Handover handover, params Contact[] contacts) =>
        new() { Replan = new() { History = new(-3600) { Satellites = [handover], Contacts = [.. contacts] } } };

    /// <summary>With its profit stated rightly.</summary>
    public Schedule ScheduleOf(Observation[] observations, params Contact[] contacts)
    {
        var schedule = new Schedule(0, null, [.. observations]) { Contacts = [.. contacts] };
        return schedule with { Profit = new FlownSchedule(Instance, schedule).Profit };
    }

    public IReadOnlyList<Violation> Faults(Observation[] observations, params Contact[] contacts) =>
        Verifier.Verify(Instance, ScheduleOf(observations, contacts));
}
