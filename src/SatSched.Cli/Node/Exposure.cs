using SatSched.Core;
using SatSched.Server;
using SatSched.Server.Access;

namespace SatSched.Cli.Node;

/// <summary>Keeps a node closed by default: a port goes beyond loopback only with its protection.</summary>
internal static class Exposure
{
    /// <returns>The risks that the operator has chosen to run.</returns>
    /// <exception cref="InputException">A port would be open to all, and --insecure was not given.</exception>
    public static List<string> Check(NodeSetup setup)
    {
        var (cluster, http) = setup;
        var httpIsWide = !Addresses.IsLoopback(http.Url.Host);
        List<string> risks = [];
        if (httpIsWide && !http.NeedsToken)
        {
            risks.Add($"HTTP on {http.Url.Host} is open beyond loopback, and needs --token or --token-file, "
                + "or --named-tokens");
        }

        if ((cluster.Bind ?? cluster.Host) is var bound && !Addresses.IsLoopback(bound) && cluster.Tls is null)
        {
            risks.Add($"the cluster port on {bound} is open beyond loopback, and needs mutual TLS "
                + "(--cluster-cert, --cluster-key and --cluster-ca)");
        }

        if (risks.Count > 0 && !setup.Insecure)
        {
            throw new InputException(null, null, $"{string.Join("; ", risks)}. To start anyway, give --insecure");
        }

        if (httpIsWide && http.NeedsToken && !http.IsHttps)
        {
            risks.Add("the token crosses the network in the clear, unless a proxy adds TLS; HTTPS would hide it");
        }

        if (httpIsWide && http.Token?.Reveal().Length < NamedTokens.SoundLength)
        {
            risks.Add($"a token of fewer than {NamedTokens.SoundLength} characters can be guessed");
        }

        return risks;
    }
}
