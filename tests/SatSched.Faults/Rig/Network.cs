namespace SatSched.Faults.Rig;

/// <summary>A network namespace for each node, routed through the harness's own, which can drop packets.</summary>
internal static class Network
{
    /// <summary>The address of the clients and the database.</summary>
    public const string Hub = "192.0.2.1";

    private const int CutPriority = 100;

    /// <summary>What is sent to an address that no host has is dropped without a word.</summary>
    public static Task OpenAsync() => Sandbox.ShellAsync($"""
        ip link set lo up
        ip address add {Hub} dev lo
        ip route add blackhole 192.0.2.0/24
        echo 1 > /proc/sys/net/ipv4/ip_forward
        """);

    public static Task AddHostAsync(string name, string address) => Sandbox.ShellAsync($"""
        touch {Sandbox.Scratch}/{name}.net
        unshare --net={Sandbox.Scratch}/{name}.net true
        ip link add name {name} type veth peer name uplink netns {Sandbox.Scratch}/{name}.net
        ip address add {Hub} peer {address} dev {name}
        ip link set {name} up
        {string.Join(' ', Inside(name))} sh -ec '
          ip link set lo up
          ip address add {address} peer {Hub} dev uplink
          ip link set uplink up
          ip route add default via {Hub}'
        """);

    /// <summary>Gives a host another address. Its open connections go silent.</summary>
    public static async Task MoveAsync(Node node, string address)
    {
        await Sandbox.ShellAsync($"""
            ip address delete {Hub} peer {node.Address} dev {node.Name}
            ip address add {Hub} peer {address} dev {node.Name}
            {string.Join(' ', Inside(node.Name))} sh -ec '
              ip address delete {node.Address} peer {Hub} dev uplink
              ip address add {address} peer {Hub} dev uplink
              ip route replace default via {Hub}'
            """);
        node.Address = address;
    }

    public static string[] Inside(string name) => ["nsenter", $"--net={Sandbox.Scratch}/{name}.net"];

    /// <summary>Both sides still reach the clients and the database, which is the harder case.</summary>
    public static Task SplitAsync(IEnumerable<Node> side, IEnumerable<Node> otherSide) => DropAsync(
        from one in side
        from other in otherSide
        from way in new[] { (one.Address, other.Address), (other.Address, one.Address) }
        select way);

    public static Task DropAsync(IEnumerable<(string From, string To)> ways) => Sandbox.ShellAsync(
        "printf %s \"$1\" | ip -batch -",
        string.Concat(ways.Select(way => $"rule add priority {CutPriority} from {way.From} to {way.To} blackhole\n")));

    public static Task HealAsync() => Sandbox.ShellAsync($"while ip rule delete priority {CutPriority}; do :; done");
}
