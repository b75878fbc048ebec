using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Solver;

namespace SatSched.Cluster.Tests.Hosting;

public sealed class MutualTlsTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly X509Certificate2 _ours = Authority("ours");
    private readonly X509Certificate2 _theirs = Authority("theirs");

    public void Dispose()
    {
        _ours.Dispose();
        _theirs.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Only_a_peer_that_the_authority_vouches_for_joins()
    {
        await using var coordinator = await TestNode.StartAsync(
            new NodeSettings { Data = _folder.Root, Roles = NodeRoles.Coordinator, Tls = Issue("a", _ours, _ours) });
        var worker = new NodeSettings { Roles = NodeRoles.Worker, SeedNodes = [coordinator.Address] };

        // It trusts the cluster, so the refusal is the cluster's.
        await using var stranger =
            await TestNode.StartAsync(worker with { Tls = Issue("odd", _theirs, _theirs, _ours) });
        await using var plain = await TestNode.StartAsync(worker);
        await using var member = await TestNode.StartAsync(worker with { Tls = Issue("b", _ours, _ours) });
        string job = await member.SubmitAsync(
            Encoding.UTF8.GetBytes(Demo.Instance), new SearchOptions { Algorithm = Algorithm.Greedy });

        Assert.Equal(10, (await member.WaitForAsync(job, info => info.HasEnded)).Outcome?.Profit);
        await coordinator.WaitForLogAsync("Refused the peer");
        await plain.WaitForLogAsync("Couldn't join seed nodes");
        Assert.Equal(
            new[] { coordinator.Address, member.Address }.Order(),
            (await coordinator.Operations.ShowClusterAsync(default)).Members.Select(each => each.Address).Order());
        Assert.Equal([false, false], new[] { stranger, plain }.Select(node => node.Health.IsReady));
    }

    [Fact]
    public async Task A_peer_that_dies_in_the_handshake_does_not_stop_the_node_that_called_it()
    {
        using var peer = new TcpListener(IPAddress.Loopback, 0);
        peer.Start();
        await using var node = await TestNode.StartAsync(new NodeSettings
        {
            Roles = NodeRoles.Worker,
            SeedNodes = [$"{peer.LocalEndpoint}"],
            Tls = Issue("a", _ours, _ours),
        });

        for (int call = 0; call < 2; call++)
        {
            using var connection = await peer.AcceptSocketAsync().WaitAsync(Eventually.Patience);
            await connection.ReceiveAsync(new byte[1]);
        }

        await node.WaitForLogAsync("TLS handshake failed on channel");
        Assert.DoesNotContain(node.Lines, line => line.Contains("CoordinatedShutdown"));
        Assert.True(node.Health.IsAlive);
    }

    [Fact]
    public async Task Nodes_with_certificates_from_an_intermediate_join_whichever_link_is_their_authority()
    {
        using var intermediate = Authority("intermediate", _ours);

        // As cert-manager lays them out: the chain beside the certificate, and the root as the authority.
        var chained = Issue("a", intermediate, _ours);
        File.AppendAllText(chained.Certificate, $"\n{intermediate.ExportCertificatePem()}");
        await using var coordinator =
            await TestNode.StartAsync(new NodeSettings { Data = _folder.Root, Tls = chained });
        await using var worker = await TestNode.StartAsync(new NodeSettings
        {
            Roles = NodeRoles.Worker,
            SeedNodes = [coordinator.Address],
            Tls = Issue("b", intermediate, intermediate),
        });

        await Eventually.TrueAsync(() => worker.Health.IsReady);
    }

    [Fact]
    public void An_intermediate_vouches_only_for_what_it_signed_and_only_while_both_are_in_date()
    {
        using var intermediate = Authority("intermediate", _ours);
        using var sibling = Authority("sibling", _ours);
        using var namesake = Authority("intermediate", _theirs);
        using var lapsed = Authority("lapsed", _ours, lastDay: -1);
        var authorities = new Authorities([intermediate, lapsed]);
        X509Certificate2[] shown = [_ours, _theirs, sibling, namesake];

        Assert.Null(authorities.Objection(Signed("sound", intermediate), shown));
        Assert.Contains("not a trusted", authorities.Objection(Signed("cousin", sibling), shown));
        Assert.Contains("not a trusted", authorities.Objection(Signed("uncle", _ours), shown));
        Assert.NotNull(authorities.Objection(Signed("forged", namesake), []));
        Assert.NotNull(authorities.Objection(Signed("forged", namesake), shown));
        Assert.Contains("expired", authorities.Objection(Signed("old", intermediate, lastDay: -1), []));
        Assert.Contains("expired", authorities.Objection(Signed("orphan", lapsed), []));

        // A node's own certificate may sign nothing.
        using var node = Signed("node", intermediate);
        Assert.NotNull(authorities.Objection(Signed("child", node), [node]));
        Assert.NotNull(new Authorities([node]).Objection(Signed("child", node), []));
    }

    [Fact]
    public void A_certificate_that_all_nodes_share_needs_no_issuer()
    {
        var files = Issue("shared", _theirs);

        Assert.Equal("CN=shared", MutualTls.Load(files with { Authority = files.Certificate }).Certificate.Subject);
    }

    [Fact]
    public void Files_that_could_never_work_are_refused_by_name()
    {
        var sound = Issue("sound", _ours, _ours);
        var foreign = Issue("foreign", _theirs, _ours);

        Assert.Contains("does not vouch for it", Refusal(foreign));
        Assert.Contains(foreign.Key, Refusal(sound with { Key = foreign.Key }));
        Assert.Contains("absent.pem", Refusal(sound with { Authority = _folder.PathOf("absent.pem") }));

        static string Refusal(ClusterTls files) => Assert.Throws<InputException>(() => MutualTls.Load(files)).Message;
    }

    private static X509Certificate2 Authority(string name, X509Certificate2? issuer = null, int lastDay = 1) =>
        Signed(name, issuer, lastDay, X509BasicConstraintsExtension.CreateForCertificateAuthority());

    /// <summary>With its key. Without an issuer it signs itself.</summary>
    private static X509Certificate2 Signed(
        string name, X509Certificate2? issuer, int lastDay = 1, X509BasicConstraintsExtension? rights = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(rights ?? X509BasicConstraintsExtension.CreateForEndEntity());
        using var certificate = request.Create(
            issuer?.SubjectName ?? request.SubjectName,
            X509SignatureGenerator.CreateForECDsa(issuer?.GetECDsaPrivateKey() ?? key),
            DateTimeOffset.UtcNow.AddDays(-2),
            DateTimeOffset.UtcNow.AddDays(lastDay),
            Encoding.ASCII.GetBytes(name));
        return certificate.CopyWithPrivateKey(key);
    }

    private ClusterTls Issue(string name, X509Certificate2 issuer, params X509Certificate2[] trusted)
    {
        using var certificate = Signed(name, issuer);
        return new ClusterTls(
            _folder.Write($"{name}.crt", certificate.ExportCertificatePem()),
            _folder.Write($"{name}.key", certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()),
            _folder.Write($"{name}-ca.crt", new X509Certificate2Collection(trusted).ExportCertificatePems()));
    }
}
