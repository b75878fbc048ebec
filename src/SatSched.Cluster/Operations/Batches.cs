using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace SatSched.Cluster.Operations;

internal sealed record BatchRequest(string Name, ImmutableArray<JobRequest> Jobs)
{
    /// <summary>How it was asked for, in the submitter's words. It is kept and shown, and means nothing here.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Flags { get; init; }
}

/// <summary>How many jobs are in each state.</summary>
internal sealed record JobCounts(int Queued, int Running, int Succeeded, int Failed, int Cancelled)
{
    public int Total => Queued + Running + Succeeded + Failed + Cancelled;
}

internal sealed record BatchInfo(string Id, string Name, DateTimeOffset Submitted, JobCounts Jobs)
{
    /// <summary>The name of the token that submitted it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Owner { get; init; }

    /// <summary>As in its request.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Flags { get; init; }

    public bool HasEnded => Jobs.Queued + Jobs.Running == 0;
}
