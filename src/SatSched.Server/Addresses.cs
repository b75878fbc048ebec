using System.Globalization;
using System.Net;

namespace SatSched.Server;

internal static class Addresses
{
    public static bool IsHost(string text) => Uri.CheckHostName(text) != UriHostNameType.Unknown;

    public static bool IsHostAndPort(string text) =>
        text.LastIndexOf(':') is > 0 and var colon
        && IsHost(text[..colon])
        && ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out var port)
        && port > 0;

    /// <summary>No name but localhost counts: what a name points to can change.</summary>
    public static bool IsLoopback(string host) => IPAddress.TryParse(host, out var address)
        ? IPAddress.IsLoopback(address)
        : host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
}
