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
}

/// <summary>A client is about to submit a job for each recipe. They are named KEY/0, KEY/1 and so on.</summary>
internal sealed record Asked(string Key, string[] Recipes) : Entry;

internal sealed record Accepted(string Key, string[] Jobs) : Entry;

/// <summary>A sound request was not met.</summary>
internal sealed record Refused(string Request, int Status, string Body) : Entry;

internal sealed record Seen(string Job, string State, string? Ended, string? Error) : Entry;

internal sealed record Fetched(string Job, string Digest) : Entry;

/// <summary>The cluster holds this job at the end of the run.</summary>
internal sealed record Listed(string Job, string Name) : Entry;

/// <summary>A row of the journal, and the jobs that it ends. Its writer is not known for the very first.</summary>
internal sealed record Written(long Row, string? Writer, bool IsClaim, string[] Ends) : Entry;

/// <summary>The digest of a recipe's schedule, or else part of the error with which it must fail.</summary>
internal sealed record Expected(string Recipe, string? Digest, string? Failure) : Entry;

/// <summary>A fault begins, while so many jobs are running.</summary>
internal sealed record Injected(string Kind, int Running) : Entry;

/// <summary>The fault is over, and the whole cluster is back at work.</summary>
internal sealed record Healed(string Kind, string Victim, double Seconds) : Entry;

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
