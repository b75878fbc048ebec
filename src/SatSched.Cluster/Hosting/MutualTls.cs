using Akka.Event;
using Akka.Remote.Transport.DotNetty;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cluster.Hosting;

/// <summary>Both ends of every connection show a certificate, and only the given authorities are trusted.</summary>
internal static class MutualTls
{
    /// <exception cref="InputException">A file cannot be read, or the node's certificate is not trusted.</exception>
    public static DotNettySslSetup Load(ClusterTls files)
    {
        var authorities = Authorities.Load(files.Authority);
        var own = PemFile.WithKey(files.Certificate, files.Key);

        // Akka sends a certificate without its chain, so a peer's is completed from this node's own.
        var intermediates = PemFile.Certificates(files.Certificate);
        if (authorities.Objection(own, intermediates) is { } ownFault)
        {
            throw new InputException(files.Certificate, null, $"{files.Authority} does not vouch for it: {ownFault}");
        }

        return new DotNettySslSetup(own, false, true, (peer, _, address, _, log) =>
        {
            string? objection = peer is null ? "it showed no certificate" : authorities.Objection(peer, intermediates);
            if (objection is not null)
            {
                log.Warning("Refused the peer {Peer}: {Cause}", address, objection);
            }

            return objection is null;
        });
    }
}
