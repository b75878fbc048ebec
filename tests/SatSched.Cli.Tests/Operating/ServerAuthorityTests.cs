using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace SatSched.Cli.Tests.Operating;

public class ServerAuthorityTests : CommandTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    [Fact]
    public async Task A_client_trusts_the_root_or_the_intermediate_that_it_is_given_and_still_checks_the_name()
    {
        using var root = Issue("root", issuer: null, isAuthority: true);
        using var intermediate = Issue("intermediate", root, isAuthority: true);
        using var sibling = Issue("sibling", root, isAuthority: true);
        using var own = Issue("node", intermediate, isAuthority: false);
        Folder.Write("chain.crt", $"{own.ExportCertificatePem()}\n{intermediate.ExportCertificatePem()}");
        Folder.Write("node.key", own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        using var node = await RunningNode.StartAsync(
            Folder.Root,
            Tool.Command("node --port 0 --http https://127.0.0.1:0 --http-cert chain.crt --http-key node.key"));

        (await ShowAsync(root, "127.0.0.1")).Succeeded();
        (await ShowAsync(intermediate, "127.0.0.1")).Succeeded();
        (await ShowAsync(sibling, "127.0.0.1")).Refused("HTTPS failed");
        (await ShowAsync(intermediate, "localhost")).Refused("HTTPS failed");

        Task<Outcome> ShowAsync(X509Certificate2 trusted, string host)
        {
            Folder.Write("trusted.crt", trusted.ExportCertificatePem());
            return RunAsync($"cluster show --server https://{host}:{node.Url.Port} --server-ca trusted.crt");
        }
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        var (from, to) = (Now.AddDays(-1), Now.AddDays(1));
        return issuer is null
            ? request.CreateSelfSigned(from, to)
            : request.Create(issuer, from, to, RandomNumberGenerator.GetBytes(8)).CopyWithPrivateKey(key);
    }
}
