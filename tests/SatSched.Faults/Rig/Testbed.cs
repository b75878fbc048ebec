using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using SatSched.Faults.Checking;
using SatSched.TestSupport;

namespace SatSched.Faults.Rig;

/// <summary>The latest of so many starts of a job.</summary>
internal sealed record JobStart(Node Leader, int Count);

/// <summary>A cluster as it is deployed: three coordinators on PostgreSQL, workers, mutual TLS and a token.</summary>
internal sealed partial class Testbed(string product, string folder, AuditedDatabase database)
{
    public const int UsualWorkers = 3;
    public const int MaxUploadMb = 2;

    /// <summary>As the runtime sets it in a container with a memory limit.</summary>
    private const int WorkerHeapBytes = 200 << 20;

    private readonly ConcurrentDictionary<string, JobStart> _starts = [];
    private readonly List<Node> _nodes = [];

    public string Token { get; } = RandomNumberGenerator.GetHexString(32);

    public string Product => product;

    public AuditedDatabase Database => database;

    /// <summary>In the order of the seeds.</summary>
    public Node[] Coordinators => [.. _nodes[..3]];

    /// <summary>Six, of which the first few run.</summary>
    public Node[] Workers => [.. _nodes[3..^1]];

    /// <summary>A host for nodes that must not be let in.</summary>
    public Node Stranger => _nodes[^1];

    public Node[] Wanted => [.. _nodes.Where(node => node.IsWanted)];

    public static async Task<Testbed> BuildAsync(string product, string folder, History history)
    {
        await Network.OpenAsync();
        var bed = new Testbed(product, folder, await AuditedDatabase.CreateAsync());
        foreach (var (index, name) in "c1 c2 c3 w1 w2 w3 w4 w5 w6 stranger".Split(' ').Index())
        {
            var node = new Node(name, $"192.0.2.{11 + index}", Path.Combine(folder, $"{name}.log"), history);
            await Network.AddHostAsync(name, node.Address);
            node.Logged += bed.Note;
            bed._nodes.Add(node);
        }

        await bed.StartAsync();
        return bed;
    }

    /// <summary>The flags of a node whose certificate has this name, and which trusts the cluster's too.</summary>
    public static string TlsFlags(string name)
    {
        string path = $"{Sandbox.Scratch}/{name}";
        if (!File.Exists($"{path}.crt"))
        {
            using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            using var certificate = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
                .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(30));
            File.WriteAllText($"{path}.key", key.ExportPkcs8PrivateKeyPem());
            File.WriteAllText($"{path}.crt", certificate.ExportCertificatePem());
            File.WriteAllLines(
                $"{path}.ca", [certificate.ExportCertificatePem(), File.ReadAllText($"{Sandbox.Scratch}/cluster.crt")]);
        }

        return $"--cluster-cert {path}.crt --cluster-key {path}.key --cluster-ca {path}.ca";
    }

    /// <param name="node">Its host.</param>
    /// <param name="build">The folder of a satsched.dll.</param>
    /// <param name="flags">More flags, split at blanks.</param>
    public string[] CommandFor(Node node, string build, string flags) =>
    [
        Tool.Dotnet,
        Path.Combine(build, "satsched.dll"),
        .. ($"node --host {node.Address} --http http://{node.Address}:4080 --token {Token} --log-format text "
            + $"--seed-nodes {string.Join(',', Coordinators.Select(seed => seed.Member))} "
            + $"--max-upload-mb {MaxUploadMb} {flags}").Split(' '),
    ];

    /// <summary>As the active coordinator has logged it.</summary>
    public JobStart? StartOf(string job) => _starts.GetValueOrDefault(job);

    public void Sample() =>
        Array.ForEach(Wanted, node => node.Sample(Coordinators.Contains(node) ? "coordinator" : "worker"));

    public async Task StopAsync()
    {
        await Task.WhenAll(_nodes.Select(node => node.StopAsync("KILL")));
        File.Copy(database.Server.LogFile, Path.Combine(folder, "postgres.log"), overwrite: true);
    }

    [GeneratedRegex(@"Job (\w+) goes to ([\d.]+):")]
    private static partial Regex StartLine();

    private async Task StartAsync()
    {
        string tls = TlsFlags("cluster");
        string[] tidily = ["env", $"TMPDIR={Sandbox.Scratch}"];
        foreach (var node in Coordinators)
        {
            string flags = $"{tls} --roles coordinator --database {database.Server.ConnectionString}";
            node.Command = [.. tidily, .. CommandFor(node, product, flags)];
        }

        // One worker leads two jobs at a time, so that a job has neighbours to harm.
        foreach (var (index, node) in Workers.Index())
        {
            string flags = $"{tls} --roles worker --threads {(index == 0 ? 2 : 1)}";
            node.Command =
                [.. tidily, $"DOTNET_GCHeapHardLimit={WorkerHeapBytes:X}", .. CommandFor(node, product, flags)];
        }

        Array.ForEach([.. Coordinators, .. Workers[..UsualWorkers]], node => node.Start());
        await Wait.UntilAsync("the journal is made", database.TryAuditAsync);
    }

    private void Note(string line)
    {
        if (StartLine().Match(line) is { Success: true, Groups: var parts })
        {
            var leader = _nodes.Single(node => node.Address == parts[2].Value);
            _starts.AddOrUpdate(parts[1].Value, new JobStart(leader, 1), (_, last) => new(leader, last.Count + 1));
        }
    }
}
