using System.Security.Cryptography.X509Certificates;
using Akka.Event;
using Akka.Remote.Transport.DotNetty;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cluster.Hosting;

/// <summary>Both ends of every connection show a certificate, and only the given authority is trusted.</summary>
internal static class MutualTls
{
    /// <exception cref="InputException">A file cannot be read, or the node's certificate is not trusted.</exception>
    public static DotNettySslSetup Load(ClusterTls files)
    {
        var authorities = PemFile.Certificates(files.Authority);
        var own = PemFile.WithKey(files.Certificate, files.Key);
        if (Objection(own, authorities) is { } ownFault)
        {
            throw new InputException(files.Certificate, null, $"{files.Authority} does not vouch for it: {ownFault}");
        }

        return new DotNettySslSetup(own, false, true, (peer, _, address, _, log) =>
        {
            string? objection = peer is null ? "it showed no certificate" : Objection(peer, authorities);
            if (objection is not null)
            {
                log.Warning("Refused the peer {Peer}: {Cause}", address, objection);
            }

            return objection is null;
        });
    }

    private static string? Objection(X509Certificate2 certificate, X509Certificate2Collection authorities)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;

        // A certificate that is listed itself needs no issuer, but must still be in date.
        if (authorities.Any(listed => listed.RawDataMemory.Span.SequenceEqual(certificate.RawDataMemory.Span)))
        {
            chain.ChainPolicy.VerificationFlags = X509VerificationFlags.AllowUnknownCertificateAuthority;
        }

        return chain.Build(certificate)
            ? null
            : string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
    }
}
