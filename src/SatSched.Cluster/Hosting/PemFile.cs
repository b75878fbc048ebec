using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Cluster.Hosting;

/// <summary>Reads certificates and keys, for the cluster port and for HTTPS.</summary>
internal static class PemFile
{
    public static X509Certificate2Collection Certificates(string path)
    {
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPem(TextOf(path));
            return certificates.Count > 0 ? certificates : throw new CryptographicException();
        }
        catch (CryptographicException)
        {
            throw new InputException(path, null, "it holds no certificate in PEM form");
        }
    }

    public static X509Certificate2 WithKey(string path, string keyPath)
    {
        // So that a fault in the certificate is not blamed on the key.
        Certificates(path);
        try
        {
            // Windows cannot serve TLS from a key that came straight from PEM.
            using var read = X509Certificate2.CreateFromPem(TextOf(path), TextOf(keyPath));
            return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception fault) when (fault is CryptographicException or ArgumentException)
        {
            throw new InputException(keyPath, null, $"it is not the key of {path}, in PEM form and unencrypted");
        }
    }

    /// <summary>PEM is ASCII, so a code page can garble only comments, and a warning might quote a key.</summary>
    private static string TextOf(string path) => TextFile.ReadText(path, warn: _ => { });
}
