using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cluster.Hosting;

/// <summary>The IP addresses of this node's cluster port.</summary>
internal static class HostAddresses
{
    /// <summary>A machine that runs containers may have hundreds.</summary>
    private const int MostAnnounced = 8;

    /// <summary>Akka would look a name up for IPv4 alone.</summary>
    /// <exception cref="InputException">The name is not known.</exception>
    public static IPAddress Bound(NodeSettings settings)
    {
        string host = settings.Bind ?? settings.Host;
        try
        {
            return IPAddress.TryParse(host, out var address)
                ? address
                : Dns.GetHostAddresses(host).MinBy(found => found.AddressFamily)!;
        }
        catch (SocketException fault)
        {
            throw new InputException(null, settings.Bind is null ? "--host" : "--bind", $"{host}: {fault.Message}");
        }
    }

    /// <summary>Where peers may find a node that goes by a name, while that still stands for an old address.</summary>
    public static IEnumerable<IPAddress> Announced(string host, IPAddress bound) =>
        IPAddress.TryParse(host, out _) ? []
        : !bound.Equals(IPAddress.Any) && !bound.Equals(IPAddress.IPv6Any) ? [bound]
        : NetworkInterface.GetAllNetworkInterfaces()
            .SelectMany(adapter => adapter.GetIPProperties().UnicastAddresses, (_, unicast) => unicast.Address)
            .Where(address => !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal)
            .Where(address => address.AddressFamily == AddressFamily.InterNetwork || bound.Equals(IPAddress.IPv6Any))
            .Take(MostAnnounced);

    /// <summary>As in a URL, with brackets around an IPv6 address.</summary>
    public static string InUrl(string host) =>
        IPAddress.TryParse(host, out var address) && address.AddressFamily == AddressFamily.InterNetworkV6
            ? $"[{address}]"
            : host;
}
