using System.Collections.Immutable;
using SatSched.Actors;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Jobs;

/// <summary>All that is stored of a job. The names of the properties are part of the stored format.</summary>
/// <param name="Id">What users call it.</param>
/// <param name="Number">Counts up in the order of submission.</param>
/// <param name="Request">What to do.</param>
/// <param name="Submitted">When it was accepted.</param>
internal sealed record Job(string Id, long Number, JobRequest Request, DateTimeOffset Submitted)
{
    /// <summary>The key of its submission, unless that was a batch's.</summary>
    public string? Key { get; init; }

    public string? Batch { get; init; }

    public string? Owner { get; init; }

    public JobState State { get; init; }

    /// <summary>How often it has been started. Only the latest attempt is heard.</summary>
    public int Attempt { get; init; }

    /// <summary>The node that leads it, while it runs.</summary>
    public string? Node { get; init; }

    /// <summary>How many nodes have died or run out of memory while leading it, since its last checkpoint.</summary>
    public int Losses { get; init; }

    public bool IsCancelled { get; init; }

    public StoredFile? Checkpoint { get; init; }

    public Ending? Ending { get; init; }

    /// <summary>Its checkpoint until it ends, and then its schedule. A method, since properties are stored.</summary>
    public StoredFile? File() => Checkpoint ?? Ending?.Schedule;

    /// <summary>As it was when submitted. Its attempts count on, so that no earlier one is heard.</summary>
    public Job Restarted() => this with
    {
        State = JobState.Queued,
        Node = null,
        Losses = 0,
        IsCancelled = false,
        Checkpoint = null,
        Ending = null,
    };

    public JobInfo ToInfo(SearchProgress? progress = null) => new(Id, Request, State, Submitted)
    {
        Batch = Batch,
        Owner = Owner,
        Ended = Ending?.At,
        Progress = progress,
        Outcome = Ending?.Outcome,
        Error = Ending?.Error,
    };
}

/// <param name="At">When the job ended.</param>
/// <param name="Outcome">The figures of its schedule, if it has one.</param>
/// <param name="Schedule">The schedule file, gzipped.</param>
/// <param name="Error">Why it failed.</param>
internal sealed record Ending(
    DateTimeOffset At, JobOutcome? Outcome = null, StoredFile? Schedule = null, string? Error = null);

internal sealed record Batch(string Id, string Key, string Name, DateTimeOffset Submitted, ImmutableArray<string> Jobs)
{
    public string? Owner { get; init; }

    public string? Flags { get; init; }
}
