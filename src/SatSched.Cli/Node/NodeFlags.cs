using System.Collections.Immutable;
using System.CommandLine;
using System.Net;
using Microsoft.Extensions.Logging;
using SatSched.Actors;
using SatSched.Cli.Flags;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Text;
using SatSched.Server;
using SatSched.Server.Access;
using SatSched.Solver;

namespace SatSched.Cli.Node;

/// <summary>The flags of `satsched node`, each of which is a variable too.</summary>
internal sealed class NodeFlags
{
    private static readonly NodeSettings Usual = new();
    private static readonly HttpSettings UsualHttp = new();
    private static readonly ClusterTls NoFiles = new("", "", "");

    private readonly FlagSet<NodeSettings> _cluster = new FlagSet<NodeSettings>(Usual)
        .With(Host("--host", "How other nodes reach this one."), Usual.Host, (o, v) => o with { Host = v })
        .With(Host("--bind", "Where the cluster port listens."), "--host", (o, v) => o with { Bind = v })
        .Number<int>("--port", "The cluster port; 0 for any.", Usual.Port, (o, v) => o with { Port = v })
        .With(SeedNodes(), "a cluster of its own", (o, v) => o with { SeedNodes = v })
        .With(Roles(), "both", (o, v) => o with { Roles = v })
        .Number<int>("--threads", "Search threads.", "one a core", (o, v) => o with { Threads = v })
        .With(
            Flag.Path("--cluster-cert", "PEM", "This node's certificate, for mutual TLS on the cluster port."),
            null,
            (o, v) => o with { Tls = (o.Tls ?? NoFiles) with { Certificate = v } })
        .With(
            Flag.Path("--cluster-key", "PEM", "Its private key."),
            null,
            (o, v) => o with { Tls = (o.Tls ?? NoFiles) with { Key = v } })
        .With(
            Flag.Path("--cluster-ca", "PEM", "The certificate that signs those of the peers, or that they all share."),
            null,
            (o, v) => o with { Tls = (o.Tls ?? NoFiles) with { Authority = v } })
        .Number<int>(
            "--max-queue", "The most jobs that wait or run.", Usual.MaxQueue, (o, v) => o with { MaxQueue = v })
        .Number<double>(
            "--retention-days",
            "Delete jobs so long after they have ended.",
            "keep them",
            (o, v) => o with { Retention = Days("--retention-days", v) });

    private readonly FlagSet<HttpSettings> _http = new FlagSet<HttpSettings>(UsualHttp)
        .With(Flag.Url("--http", "Where to serve the API."), UsualHttp.Url.OriginalString, (o, v) => o with { Url = v })
        .With(Flag.Path("--http-cert", "PEM", "The certificate for HTTPS."), null, (o, v) => o with { Certificate = v })
        .With(Flag.Path("--http-key", "PEM", "Its private key."), null, (o, v) => o with { Key = v })
        .With(
            Flag.Path("--named-tokens", "FILE", "A line for each person's token: NAME read|submit|admin TOKEN."),
            null,
            (o, v) => o with { NamedTokens = NamedTokens.Read(v) })
        .Number<int>(
            "--max-upload-mb",
            "The largest instance, packed or unpacked.",
            UsualHttp.MaxUploadMb,
            (o, v) => o with { MaxUploadMb = v })
        .Number<int>("--max-batch", "The most jobs in a batch.", UsualHttp.MaxBatch, (o, v) => o with { MaxBatch = v });

    private readonly FlagSet<NodeSetup> _process = new FlagSet<NodeSetup>(new(Usual, UsualHttp))
        .With(Insecure(), null, (o, v) => o with { Insecure = v })
        .Choice<LogFormat>(
            "--log-format", "How to log.", "text on a terminal, else json", (o, v) => o with { LogFormat = v })
        .Choice<LogLevel>("--log-level", "What to log.", LogLevel.Information, (o, v) => o with { LogLevel = v });

    private readonly StoreFlags _store = new();

    private readonly TokenFlag _token =
        new("An administrator's token. HTTP beyond loopback needs it or --named-tokens.");

    public IEnumerable<Option> Options =>
        [.. _store.Options, .. _cluster.Options, .. _http.Options, .. _token.Options, .. _process.Options];

    /// <exception cref="InputException">A value is out of range, or lacks its companion.</exception>
    public NodeSetup Read(ParseResult parsed)
    {
        var cluster = _store.Read(parsed, Variables.Read(_cluster, parsed));
        var http = Variables.Read(_http, parsed) with { Token = _token.Read(parsed) };
        Setting.Within("--port", cluster.Port, 0, IPEndPoint.MaxPort);
        Setting.Within("--threads", cluster.Threads, 1, Dispatchers.MostThreads);
        Setting.AtLeastOne("--max-queue", cluster.MaxQueue);
        Setting.Within("--max-batch", http.MaxBatch, 1, Batches.Sweep.MostJobs);
        Setting.Within("--max-upload-mb", http.MaxUploadMb, 1, TextFile.MaxBytes / 1_000_000);
        Require(
            cluster.Tls is not ({ Certificate: "" } or { Key: "" } or { Authority: "" }),
            "mutual TLS needs all three of --cluster-cert, --cluster-key and --cluster-ca");
        Require(
            http.IsHttps == http.Certificate is not null && http.IsHttps == http.Key is not null,
            "HTTPS needs all three of --http https://..., --http-cert and --http-key");
        Require(
            !http.NamedTokens.Any(named => named.Token.Reveal() == http.Token?.Reveal()),
            "a token of --named-tokens is that of --token too; give each its own");
        Require(
            cluster.Host is not ("0.0.0.0" or "::"),
            $"no node can reach --host {cluster.Host}; give this one's name or address, and --bind {cluster.Host}");
        Require(
            cluster.Roles.HasFlag(NodeRoles.Coordinator) || !cluster.SeedNodes.IsEmpty,
            "a node that is only a worker needs --seed-nodes, to find its coordinators");
        return Variables.Read(_process, parsed) with { Cluster = cluster, Http = http };
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InputException(null, null, otherwise);
        }
    }

    private static TimeSpan Days(string flag, double days)
    {
        Setting.Within(flag, days, 0, 100_000);
        return TimeSpan.FromDays(days);
    }

    private static Option<bool> Insecure() => new("--insecure")
    {
        Description = "Listen beyond loopback with no token or no mutual TLS. Whoever reaches the port is in command.",
        Arity = ArgumentArity.Zero,
    };

    private static Option<string> Host(string name, string help) =>
        Flag.Parsed(name, "NAME", help, "a host name or an IP address", text => (Addresses.IsHost(text), text));

    private static Option<ImmutableArray<string>> SeedNodes() => Flag.Parsed(
        "--seed-nodes",
        "HOST:PORT,...",
        "The nodes to join. Give every node the same list; it may name itself.",
        "a list such as 10.0.0.1:4053,10.0.0.2:4053",
        text =>
        {
            var seeds = ItemsOf(text).ToImmutableArray();
            return (seeds.Length > 0 && seeds.All(Addresses.IsHostAndPort), seeds);
        });

    private static Option<NodeRoles> Roles() => Flag.Parsed(
        "--roles", "coordinator,worker", "What the node does.", "coordinator, worker, or both with a comma", text =>
        {
            var roles = Array.ConvertAll(ItemsOf(text), word => Array.Find(
                Enum.GetValues<NodeRoles>(), role => role.Word().Equals(word, StringComparison.OrdinalIgnoreCase)));
            return (roles.Length > 0 && !roles.Contains(default), roles.Aggregate(default(NodeRoles), (a, b) => a | b));
        });

    private static string[] ItemsOf(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
