using static SatSched.Faults.Injecting.Parts;

namespace SatSched.Faults.Injecting;

/// <summary>What a fault disturbs, or needs undisturbed. Two faults may overlap if they share none.</summary>
[Flags]
internal enum Parts
{
    None = 0,
    Workers = 1,
    Coordinators = 2,
    Links = 4,
    Database = 8,
    Requests = 16,
    Nodes = Workers | Coordinators,
    Servers = Nodes | Links | Database,
}

/// <param name="Name">As --only takes it.</param>
/// <param name="PerRound">How often it occurs in a round.</param>
/// <param name="Parts">What no fault that overlaps it may touch.</param>
/// <param name="InjectAsync">Causes the fault, checks the answer to it and ends it. Returns whom it struck.</param>
internal sealed record FaultKind(string Name, int PerRound, Parts Parts, Func<Trial, Task<string>> InjectAsync)
{
    /// <summary>Whether it can strike a cluster that another fault has already struck.</summary>
    public bool IsBrief { get; init; }

    /// <summary>Whether it waits until the long job is shared between nodes, unless it comes second.</summary>
    public bool NeedsSharer { get; init; }

    public bool MayFollow(FaultKind first) => IsBrief && (Parts & first.Parts) == None;
}

/// <summary>Every kind of fault, and its share of a run.</summary>
internal static class Mix
{
    public static FaultKind[] Kinds { get; } =
    [
        Brief("kill-worker", 26, Workers, ProcessFaults.KillWorkerAsync),
        Brief("kill-sharer", 22, Workers, ProcessFaults.KillSharerAsync) with { NeedsSharer = true },
        Brief("pause-sharer", 52, Workers, ProcessFaults.PauseSharerAsync) with { NeedsSharer = true },
        Brief("kill-coordinator", 18, Coordinators, ProcessFaults.KillCoordinatorAsync),
        Brief("reply-late", 35, Coordinators, ClientFaults.ReplyLateAsync),
        Brief("brief-partition", 58, Links, Partitions.BriefAsync) with { NeedsSharer = true },
        Brief("database-crash", 42, Database, DatabaseFaults.CrashAsync),
        Brief("reply-twice", 40, Requests, ClientFaults.ReplyTwiceAsync),
        Brief("reply-never", 40, Requests, ClientFaults.ReplyNeverAsync),
        Brief("upload-cut", 30, Requests, ClientFaults.CutUploadAsync),
        Brief("oversized", 28, Requests, ClientFaults.OversizeAsync),
        Brief("malformed", 28, Requests, ClientFaults.MalformAsync),
        Brief("wrong-token", 28, Requests, ClientFaults.WrongTokenAsync),

        // These four are timed against what is promised for one failure.
        new("lose-worker", 1, Servers, ProcessFaults.LoseWorkerAsync),
        new("lose-coordinator", 1, Servers, ProcessFaults.LoseCoordinatorAsync),
        new("freeze-worker", 1, Servers, ProcessFaults.FreezeWorkerAsync),
        new("freeze-coordinator", 1, Servers, ProcessFaults.FreezeCoordinatorAsync),
        new("kill-all", 1, Nodes, ProcessFaults.KillAllAsync),
        new("scale", 1, Workers, ProcessFaults.ScaleAsync),
        new("rolling-restart", 1, Nodes, Rollouts.RestartAsync),
        new("upgrade", 1, Nodes, Rollouts.UpgradeAsync),
        new("change-certificates", 1, Nodes, Rollouts.ChangeCertificatesAsync),
        new("stale-name", 2, Coordinators, StaleNames.LeadNowhereAsync),
        new("stale-name-reused", 2, Nodes, StaleNames.LeadToAnotherAsync),
        new("uneven-partition", 1, Nodes | Links, Partitions.UnevenAsync),
        new("even-partition", 1, Nodes | Links, Partitions.EvenAsync),
        new("database-minute", 1, Database | Coordinators, DatabaseFaults.StayDownAsync),
        new("database-mute", 1, Database | Coordinators | Links, DatabaseFaults.MuteAsync),
        new("full-disk", 1, Database | Coordinators, DatabaseFaults.FillDiskAsync),
        new("restore", 6, Servers | Requests, DatabaseFaults.RestoreAsync),
        new("job-throws", 24, Servers, JobFaults.ThrowAsync),
        new("job-exhausts-memory", 1, Servers, JobFaults.ExhaustMemoryAsync),
        new("job-kills-nodes", 1, Servers, JobFaults.KillNodesAsync),
        new("wrong-certificate", 1, None, Strangers.WrongCertificateAsync),
        new("no-certificate", 1, None, Strangers.NoCertificateAsync),
        new("other-protocol", 1, Coordinators, Strangers.OtherProtocolAsync),
    ];

    public static FaultKind? Named(string name) => Array.Find(Kinds, kind => kind.Name == name);

    /// <summary>The whole mix, shuffled.</summary>
    public static List<FaultKind> Round(Random dice)
    {
        FaultKind[] round = [.. Kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.PerRound))];
        dice.Shuffle(round);
        return [.. round];
    }

    private static FaultKind Brief(string name, int perRound, Parts parts, Func<Trial, Task<string>> injectAsync) =>
        new(name, perRound, parts, injectAsync) { IsBrief = true };
}
