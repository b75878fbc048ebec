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

    private static X509Certificate2 Authority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private ClusterTls Issue(string name, X509Certificate2 issuer, params X509Certificate2[] trusted)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
            .Create(issuer, issuer.NotBefore, issuer.NotAfter, Encoding.ASCII.GetBytes(name));
        return new ClusterTls(
            _folder.Write($"{name}.crt", certificate.ExportCertificatePem()),
            _folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()),
            _folder.Write($"{name}-ca.crt", new X509Certificate2Collection(trusted).ExportCertificatePems()));
    }
}
