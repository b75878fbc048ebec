using System.Net;
using System.Net.Sockets;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Server;

/// <summary>Where a node listens.</summary>
internal static class Ports
{
    /// <summary>Left to itself, the web server takes any name but localhost to mean every interface.</summary>
    public static IPEndPoint OfHttp(HttpSettings http) => new(AddressOf(http.Url.DnsSafeHost), http.Url.Port);

    /// <summary>Tries both ports, so that a node which cannot have one neither opens its store nor joins.</summary>
    /// <exception cref="InputException">A port is taken, or its address is not this machine's.</exception>
    public static void Check(NodeSettings cluster, HttpSettings http)
    {
        using var first = Listen("--port", cluster.Bind ?? cluster.Host, cluster.Port);
        using var second = Listen("--http", http.Url.DnsSafeHost, http.Url.Port);
    }

    private static TcpListener Listen(string flag, string host, int port)
    {
        try
        {
            var listener = new TcpListener(AddressOf(host), port);
            listener.Start();
            return listener;
        }
        catch (SocketException fault)
        {
            throw new InputException(null, flag, $"cannot listen on {host}:{port}: {fault.Message}");
        }
    }

    private static IPAddress AddressOf(string host) =>
        IPAddress.TryParse(host, out var address) ? address
        : Addresses.IsLoopback(host) ? IPAddress.Loopback
        : Dns.GetHostAddresses(host).MinBy(found => found.AddressFamily)!;
}
