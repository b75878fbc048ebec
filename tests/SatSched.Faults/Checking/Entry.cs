using System.Text.Json.Serialization;

namespace SatSched.Faults.Checking;

/// <summary>One line of a history.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "entry")]
[JsonDerivedType(typeof(Asked), "asked")]
[JsonDerivedType(typeof(Accepted), "accepted")]
[JsonDerivedType(typeof(Refused), "refused")]
[JsonDerivedType(typeof(Seen), "seen")]
[JsonDerivedType(typeof(Fetched), "fetched")]
[JsonDerivedType(typeof(Listed), "listed")]
[JsonDerivedType(typeof(Written), "written")]
[JsonDerivedType(typeof(Expected), "expected")]
[JsonDerivedType(typeof(Injected), "injected")]
[JsonDerivedType(typeof(Healed), "healed")]
[JsonDerivedType(typeof(Restored), "restored")]
[JsonDerivedType(typeof(Upgraded), "upgraded")]
[JsonDerivedType(typeof(Timed), "timed")]
[JsonDerivedType(typeof(Sampled), "sampled")]
[JsonDerivedType(typeof(Weighed), "weighed")]
[JsonDerivedType(typeof(Exited), "exited")]
[JsonDerivedType(typeof(Breach), "breach")]
[JsonDerivedType(typeof(Completed), "completed")]
internal abstract record Entry
{
    /// <summary>By the clock of the nodes' logs.</summary>
    public DateTime At { get; init; } = DateTime.UtcNow;

    /// <summary>Of an answer: when its request was sent. What it says was true at some time between the two.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTime? Sent { get; init; }
}

/// <summary>A client is about to submit a job for each recipe. They are named KEY/0, KEY/1 and so on.</summary>
internal sealed record Asked(string Key, string[] Recipes) : Entry;

internal sealed record Accepted(string Key, string[] Jobs) : Entry
{
    public string? Batch { get; init; }
}

/// <summary>A sound request was not met.</summary>
internal sealed record Refused(string Request, int Status, string Body) : Entry;

internal sealed record Seen(string Job, string State, string? Ended, string? Error) : Entry;

internal sealed record Fetched(string Job, string Digest) : Entry;

/// <summary>The cluster holds this job at the end of the run.</summary>
internal sealed record Listed(string Job, string Name) : Entry;

/// <summary>A row of the journal, and the jobs that it ends. Its writer is null if the audit was not yet on.</summary>
internal sealed record Written(long Row, string? Writer, bool IsClaim, string[] Ends) : Entry
{
    public string[] Adds { get; init; } = [];
}

/// <summary>The digest of a recipe's schedule, or else part of the error with which it must fail.</summary>
internal sealed record Expected(string Recipe, string? Digest, string? Failure) : Entry
{
    /// <summary>The digest by the earlier release, if the recipe was submitted before the upgrade.</summary>
    public string? EarlierDigest { get; init; }
}

/// <summary>A fault begins. So many jobs were running then, or when the fault that it overlaps began.</summary>
internal sealed record Injected(string Kind, int Running) : Entry
{
    /// <summary>The kind of the fault that it overlaps.</summary>
    public string? During { get; init; }
}

/// <summary>The fault is over. Unless it overlapped an earlier one, the whole cluster is back at work.</summary>
internal sealed record Healed(string Kind, string Victim, double Seconds) : Entry;

/// <summary>The database has just been put back to a backup that was begun then, and ends with that row.</summary>
internal sealed record Restored(DateTime BackedUp, long LastRow) : Entry;

/// <summary>The last node of the earlier release has gone.</summary>
internal sealed record Upgraded : Entry;

internal sealed record Timed(string What, double Seconds, double? Limit = null) : Entry;

/// <summary>A node's resident memory and threads.</summary>
internal sealed record Sampled(string Node, string Role, double Megabytes, int Threads) : Entry;

/// <summary>What a full collection left of a node's heap.</summary>
internal sealed record Weighed(string Node, double Megabytes) : Entry;

/// <summary>A process ended. It is a bystander if no fault was meant to end it.</summary>
internal sealed record Exited(string Node, int Code, bool IsBystander) : Entry;

/// <summary>The cluster did not answer a fault as it should.</summary>
internal sealed record Breach(string What) : Entry;

/// <summary>Every client is done, and the listing and the journal are recorded.</summary>
internal sealed record Completed : Entry;
