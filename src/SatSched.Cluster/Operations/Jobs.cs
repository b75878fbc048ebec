using System.Text.Json.Serialization;
using SatSched.Actors;
using SatSched.Solver;

namespace SatSched.Cluster.Operations;

internal enum JobState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <param name="Instance">The hash of a stored instance.</param>
/// <param name="Name">What listings call the job: as a rule, its instance's file.</param>
/// <param name="Options">How to search. The caller has validated them.</param>
internal sealed record JobRequest(string Instance, string Name, SearchOptions Options);

/// <summary>The figures of the schedule with which a job ended.</summary>
internal sealed record JobOutcome(
    double Profit,
    double? UpperBound,
    int TargetsCaptured,
    int Observations,
    int Iterations,
    double Seconds,
    StopReason StoppedBy)
{
    /// <summary>As in the schedule, but left out where the bound is for every schedule.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? UpperBoundFor { get; init; }
}

internal sealed record JobInfo(string Id, JobRequest Request, JobState State, DateTimeOffset Submitted)
{
    /// <summary>The id of the batch that it belongs to.</summary>
    public string? Batch { get; init; }

    public DateTimeOffset? Ended { get; init; }

    /// <summary>Set while it runs.</summary>
    public SearchProgress? Progress { get; init; }

    /// <summary>Set when it has ended with a schedule, as a job that was cancelled in mid-search does.</summary>
    public JobOutcome? Outcome { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; init; }

    /// <summary>The name of the token that submitted it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Owner { get; init; }

    /// <summary>Why it is queued and does not run.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Waiting { get; init; }

    public bool HasEnded => State is not (JobState.Queued or JobState.Running);
}

/// <param name="Jobs">How many went, those of the batches included.</param>
/// <param name="Batches">How many went.</param>
internal sealed record Deletion(int Jobs, int Batches);
