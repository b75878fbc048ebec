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
