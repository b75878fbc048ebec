using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using SatSched.Core;

namespace SatSched.Cluster.Hosting;

/// <summary>
/// The certificates of an operator's file, each trusted in its own right: a root, an intermediate, or a peer's own.
/// Left to itself, .NET trusts only a chain that ends in a root.
/// </summary>
internal sealed class Authorities(X509Certificate2Collection listed)
{
    /// <exception cref="InputException">The file cannot be read, or holds no certificate.</exception>
    public static Authorities Load(string path) => new(PemFile.Certificates(path));

    /// <summary>Why the certificate is not trusted, or null if it is.</summary>
    /// <param name="certificate">A peer's.</param>
    /// <param name="intermediates">May link it to a listed one. They are not trusted themselves.</param>
    public string? Objection(X509Certificate2 certificate, IEnumerable<X509Certificate2> intermediates)
    {
        using var chain = new X509Chain { ChainPolicy = Policy() };
        chain.ChainPolicy.ExtraStore.AddRange(intermediates.ToArray());
        chain.Build(certificate);
        return Objection(chain);
    }

    /// <summary>Has an HTTPS client trust these alone. It still checks the server's name.</summary>
    public void ApplyTo(SslClientAuthenticationOptions client)
    {
        client.CertificateChainPolicy = Policy();
        client.RemoteCertificateValidationCallback = (_, _, chain, errors) =>
            (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) == 0 && Objection(chain!) is null;
    }

    private X509ChainPolicy Policy()
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(listed);
        return policy;
    }

    /// <summary>Each link up to the first listed certificate must be sound. What lies beyond does not count.</summary>
    private string? Objection(X509Chain chain)
    {
        const X509ChainStatusFlags NoRoot = X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot;
        foreach (var link in chain.ChainElements)
        {
            if (link.ChainElementStatus.Where(fault => (fault.Status & ~NoRoot) != 0).ToList() is [_, ..] faults)
            {
                string causes = string.Join(", ", faults.Select(fault => fault.StatusInformation.Trim()));
                return $"{link.Certificate.Subject}: {causes}";
            }

            // OpenSSL does not look at the dates of the last link, unless that is a root.
            if (DateTime.Now > link.Certificate.NotAfter || DateTime.Now < link.Certificate.NotBefore)
            {
                return $"{link.Certificate.Subject}: it has expired, or is not yet valid";
            }

            if (listed.Any(known => known.RawDataMemory.Span.SequenceEqual(link.Certificate.RawDataMemory.Span)))
            {
                return null;
            }
        }

        return $"its chain ends at {chain.ChainElements[^1].Certificate.Issuer}, which is not a trusted authority";
    }
}
