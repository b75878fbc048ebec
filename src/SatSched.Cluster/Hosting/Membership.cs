using System.Net;
using Akka.Actor;
using Akka.Cluster;
using SatSched.Cluster.Running;
using SatSched.Cluster.Wire;
using static System.FormattableString;

namespace SatSched.Cluster.Hosting;

/// <summary>How a node is named, and what its roles say. Roles also carry its protocol, store and addresses.</summary>
internal static class Membership
{
    public const string SystemName = "satsched";
    public const string Coordinator = "coordinator";
    public const string Worker = "worker";

    private const string ProtocolPrefix = "protocol-";
    private const string StorePrefix = "store-";
    private const string AddressPrefix = "at-";

    public static string ProtocolRole { get; } = ProtocolPrefix + WireTypes.Protocol;

    public static string StoreRole(string storeId) => StorePrefix + storeId;

    /// <summary>In hexadecimal, since Akka.Hosting cannot take a role with a colon.</summary>
    public static string AddressRole(IPAddress address) =>
        AddressPrefix + Convert.ToHexStringLower(address.GetAddressBytes());

    /// <summary>HOST:PORT.</summary>
    public static string NameOf(Address address) => Invariant($"{address.Host}:{address.Port}");

    /// <summary>A node that restarts at the same address has another id.</summary>
    public static string IdOf(UniqueAddress node) => Invariant($"{NameOf(node.Address)}#{node.Uid}");

    public static string IdOf(Member member) => IdOf(member.UniqueAddress);

    public static string HostPath(Address address) => $"{address}/user/{WorkerHost.Name}";

    /// <summary>The oldest member that is still serving. Among coordinators, that is where the registry runs.</summary>
    public static Member? Oldest(IEnumerable<Member> members) =>
        members.Where(member => member.Status is MemberStatus.Up or MemberStatus.Leaving).Min(Member.AgeOrdering);

    public static Member? ActiveCoordinator(IEnumerable<Member> members) =>
        Oldest(members.Where(member => member.HasRole(Coordinator)));

    /// <summary>Why a node with these roles does not belong among these members, or null.</summary>
    public static string? Objection(IReadOnlySet<string> roles, IReadOnlySet<Member> members) =>
        roles.Contains(Coordinator)
        && ActiveCoordinator(members) is { } active
        && Tag(active.Roles, StorePrefix) != Tag(roles, StorePrefix)
            ? $"this coordinator has a different store from the one at {NameOf(active.Address)}; give all "
                + "coordinators the same --database, or start this node with --roles worker"
            : null;

    /// <summary>Why this node cannot talk to the registry, or null.</summary>
    public static string? ProtocolMismatch(IEnumerable<Member> members) =>
        ActiveCoordinator(members) is { } active && !active.HasRole(ProtocolRole)
            ? $"this node speaks protocol {WireTypes.Protocol}, but the active coordinator at {NameOf(active.Address)} "
                + $"speaks {Tag(active.Roles, ProtocolPrefix)}; an upgrade must go on until one release is on all nodes"
            : null;

    /// <summary>The IP addresses that the member of that name has said are its own.</summary>
    public static IEnumerable<IPAddress> AnnouncedBy(Address peer, IEnumerable<Member> members) => members
        .Where(member => NameOf(member.Address) == NameOf(peer))
        .SelectMany(member => member.Roles)
        .Where(role => role.StartsWith(AddressPrefix, StringComparison.Ordinal))
        .Select(role => new IPAddress(Convert.FromHexString(role[AddressPrefix.Length..])));

    private static string Tag(IEnumerable<string> roles, string prefix) =>
        roles.FirstOrDefault(role => role.StartsWith(prefix, StringComparison.Ordinal))?[prefix.Length..] ?? "none";
}
