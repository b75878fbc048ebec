namespace SatSched.Faults.Injecting;

/// <param name="Name">As --only takes it.</param>
/// <param name="PerRound">How often it occurs in a round.</param>
/// <param name="InjectAsync">Causes the fault, checks the answer to it and ends it. Returns whom it struck.</param>
internal sealed record FaultKind(string Name, int PerRound, Func<Trial, Task<string>> InjectAsync);

/// <summary>Every kind of fault, and its share of a run.</summary>
internal static class Mix
{
    public static FaultKind[] Kinds { get; } =
    [
        new("kill-worker", 6, ProcessFaults.KillWorkerAsync),
        new("kill-sharer", 5, ProcessFaults.KillSharerAsync),
        new("lose-worker", 1, ProcessFaults.LoseWorkerAsync),
        new("kill-coordinator", 4, ProcessFaults.KillCoordinatorAsync),
        new("lose-coordinator", 1, ProcessFaults.LoseCoordinatorAsync),
        new("kill-all", 1, ProcessFaults.KillAllAsync),
        new("pause-sharer", 10, ProcessFaults.PauseSharerAsync),
        new("freeze-worker", 1, ProcessFaults.FreezeWorkerAsync),
        new("freeze-coordinator", 1, ProcessFaults.FreezeCoordinatorAsync),
        new("rolling-restart", 1, ProcessFaults.RollAsync),
        new("scale", 1, ProcessFaults.ScaleAsync),
        new("brief-partition", 10, Partitions.BriefAsync),
        new("uneven-partition", 1, Partitions.UnevenAsync),
        new("even-partition", 1, Partitions.EvenAsync),
        new("database-crash", 8, DatabaseFaults.CrashAsync),
        new("database-minute", 1, DatabaseFaults.StayDownAsync),
        new("database-mute", 1, DatabaseFaults.MuteAsync),
        new("full-disk", 1, DatabaseFaults.FillDiskAsync),
        new("job-throws", 5, JobFaults.ThrowAsync),
        new("job-exhausts-memory", 1, JobFaults.ExhaustMemoryAsync),
        new("job-kills-nodes", 1, JobFaults.KillNodesAsync),
        new("reply-late", 5, ClientFaults.ReplyLateAsync),
        new("reply-twice", 6, ClientFaults.ReplyTwiceAsync),
        new("reply-never", 6, ClientFaults.ReplyNeverAsync),
        new("upload-cut", 5, ClientFaults.CutUploadAsync),
        new("oversized", 5, ClientFaults.OversizeAsync),
        new("malformed", 5, ClientFaults.MalformAsync),
        new("wrong-token", 5, ClientFaults.WrongTokenAsync),
        new("wrong-certificate", 1, Strangers.WrongCertificateAsync),
        new("no-certificate", 1, Strangers.NoCertificateAsync),
        new("other-protocol", 1, Strangers.OtherProtocolAsync),
    ];

    /// <param name="rounds">Each has the whole mix, shuffled.</param>
    /// <param name="only">If there are any, a round is these in their order.</param>
    /// <param name="dice">Shuffles.</param>
    public static List<FaultKind> Draw(int rounds, string[] only, Random dice)
    {
        return [.. Enumerable.Range(0, rounds).SelectMany(_ => only.Length > 0 ? only.Select(Named) : Shuffled())];

        static FaultKind Named(string name) => Kinds.Single(kind => kind.Name == name);

        FaultKind[] Shuffled()
        {
            FaultKind[] round = [.. Kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.PerRound))];
            dice.Shuffle(round);
            return round;
        }
    }
}
