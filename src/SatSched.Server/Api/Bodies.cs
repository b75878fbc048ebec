using System.Collections.Immutable;

namespace SatSched.Server.Api;

/// <summary>A stored instance, and what its reader warned of.</summary>
internal sealed record InstanceReceipt(string Hash, ImmutableArray<string> Warnings);

/// <summary>A member of the cluster, as HOST:PORT.</summary>
internal sealed record MemberAddress(string Address);

/// <summary>The members that were declared dead.</summary>
internal sealed record DownedMembers(ImmutableArray<string> Addresses);

/// <summary>A refusal, in the form of RFC 9457.</summary>
internal sealed record Problem(string Title, int Status, string Detail)
{
    public const string MediaType = "application/problem+json";
}

/// <summary>Asks to delete what ended at least this long ago.</summary>
internal sealed record PruneRequest(TimeSpan OlderThan)
{
    public static TimeSpan OldestAge { get; } = TimeSpan.FromDays(36_525);

    /// <summary>Only counts.</summary>
    public bool DryRun { get; init; }
}

/// <summary>The settings, beside algorithm and seed, that are not the same in all of a batch's jobs.</summary>
internal sealed record BatchSettings(ImmutableArray<string> Varied);
