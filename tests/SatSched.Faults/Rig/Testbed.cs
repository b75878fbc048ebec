using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using SatSched.Faults.Checking;

namespace SatSched.Faults.Rig;

/// <summary>The latest of so many starts of a job, of which so many came after its last checkpoint.</summary>
internal sealed record JobStart(Node Leader, int Count, int SinceCheckpoint);

/// <summary>
/// A cluster as it is deployed: three coordinators that go by names, PostgreSQL, workers, mutual TLS and a token.
/// </summary>
internal sealed partial class Testbed(Build product, string folder, AuditedDatabase database)
{
    public const int UsualWorkers = 3;
    public const int MaxUploadMb = 2;

    /// <summary>As the runtime sets it in a container with a memory limit.</summary>
    private const int WorkerHeapBytes = 200 << 20;

    private readonly ConcurrentDictionary<string, JobStart> _starts = [];
    private readonly List<Node> _nodes = [];
    private int _addresses;

    public string Token { get; } = RandomNumberGenerator.GetHexString(32);

    /// <summary>The build under test.</summary>
    public Build Product { get; } = product;

    /// <summary>What a node runs when it is next started.</summary>
    public Build Release { get; set; } = product;

    public AuditedDatabase Database => database;

    public IReadOnlyList<Node> Hosts => _nodes;

    /// <summary>In the order of the seeds.</summary>
    public Node[] Coordinators => [.. _nodes[..3]];

    /// <summary>Six, of which the first few run.</summary>
    public Node[] Workers => [.. _nodes[3..^1]];

    /// <summary>A host for nodes that must not be let in.</summary>
    public Node Stranger => _nodes[^1];

    public Node[] Wanted => [.. _nodes.Where(node => node.IsWanted)];

    /// <summary>The coordinator that has last logged that it is the active one.</summary>
    public Node? LastActive { get; private set; }

    /// <param name="product">The build under test.</param>
    /// <param name="previous">An earlier release to start with, if any.</param>
    /// <param name="folder">For the logs.</param>
    /// <param name="history">Hears of exits.</param>
    public static async Task<Testbed> BuildAsync(Build product, Build? previous, string folder, History history)
    {
        await Task.WhenAll(Network.OpenAsync(), Certificates.MakeAsync());
        var bed = new Testbed(product, folder, await AuditedDatabase.CreateAsync()) { Release = previous ?? product };
        foreach (var (index, name) in "c1 c2 c3 w1 w2 w3 w4 w5 w6 stranger".Split(' ').Index())
        {
            var node = new Node(name, index < 3 ? $"{name}.seeds" : null, Path.Combine(folder, $"{name}.log"), history)
            {
                Address = bed.FreeAddress(),
            };
            await Network.AddHostAsync(name, node.Address);
            node.Logged += line => bed.Note(node, line);
            bed._nodes.Add(node);
        }

        Names.Publish(bed.Coordinators, bed.Hosts);
        await bed.StartAsync();
        return bed;
    }

    /// <summary>One that no host has had for a long while.</summary>
    public string FreeAddress() => $"192.0.2.{11 + (Interlocked.Increment(ref _addresses) % 240)}" is var address
        && _nodes.Exists(node => node.Address == address) ? FreeAddress() : address;

    /// <param name="node">Its host.</param>
    /// <param name="build">What it runs.</param>
    /// <param name="flags">More flags, split at blanks.</param>
    public string[] CommandFor(Node node, Build build, string flags) => build.Command(
        $"node --host {node.Host} --bind 0.0.0.0 --http http://0.0.0.0:4080 --token {Token} --log-format text "
        + $"--seed-nodes {string.Join(',', Coordinators.Select(seed => seed.Member))} "
        + $"--max-upload-mb {MaxUploadMb} {flags}");

    /// <summary>As the active coordinator has logged it.</summary>
    public JobStart? StartOf(string job) => _starts.GetValueOrDefault(job);

    public void Sample() =>
        Array.ForEach(Wanted, node => node.Sample(Coordinators.Contains(node) ? "coordinator" : "worker"));

    public async Task StopAsync()
    {
        await Task.WhenAll(_nodes.Select(node => node.StopAsync("KILL")));
        File.Copy(database.Server.LogFile, Path.Combine(folder, "postgres.log"), overwrite: true);
    }

    [GeneratedRegex(@"Job (\w+) (?:goes to ([\d.]+):|is checkpointed)")]
    private static partial Regex JobLine();

    private async Task StartAsync()
    {
        string[] tidily = ["env", $"TMPDIR={Sandbox.Scratch}"];
        foreach (var node in Coordinators)
        {
            string flags = $"--roles coordinator --database {database.Server.ConnectionString}";
            node.Command = () => [.. tidily, .. CommandFor(node, Release, $"{Certificates.Flags} {flags}")];
        }

        // One worker leads two jobs at a time, so that a job has neighbours to harm.
        foreach (var (index, node) in Workers.Index())
        {
            string flags = $"--roles worker --threads {(index == 0 ? 2 : 1)}";
            node.Command = () =>
            [
                .. tidily,
                $"DOTNET_GCHeapHardLimit={WorkerHeapBytes:X}",
                .. CommandFor(node, Release, $"{Certificates.Flags} {flags}"),
            ];
        }

        Array.ForEach([.. Coordinators, .. Workers[..UsualWorkers]], node => node.Start());
        await Wait.UntilAsync("the journal is made", database.TryAuditAsync);
    }

    private void Note(Node writer, string line)
    {
        LastActive = line.Contains("This is the active coordinator") ? writer : LastActive;
        if (JobLine().Match(line) is { Success: true, Groups: [_, { Value: var job }, var place] })
        {
            var last = StartOf(job);
            if (_nodes.Find(node => node.Address == place.Value) is { } leader)
            {
                _starts[job] = new(leader, (last?.Count ?? 0) + 1, (last?.SinceCheckpoint ?? 0) + 1);
            }
            else if (last is not null && !place.Success)
            {
                _starts[job] = last with { SinceCheckpoint = 0 };
            }
        }
    }
}
