using System.CommandLine;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SatSched.Cli.Commands;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server;

namespace SatSched.Cli.Node;

internal sealed class NodeCommand : ToolCommand
{
    private readonly NodeFlags _flags = new();

    public NodeCommand()
        : base("node", "Runs a node of a cluster; with no flags, a whole cluster. Each flag is a variable too: "
            + "SATSCHED_SEED_NODES for --seed-nodes.") => AddAll(_flags.Options);

    public override string Example =>
        "--roles worker --port 4054 --http http://127.0.0.1:4081 --seed-nodes 127.0.0.1:4053";

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var setup = _flags.Read(parsed);
        var risks = Exposure.Check(setup);
        Ports.Check(setup.Cluster, setup.Http);

        // Akka prints its farewells there once its logger has stopped, and they would break the log's format.
        Console.SetOut(TextWriter.Null);
        await using var app = HttpHost.Build(setup.Cluster, setup.Http, log => NodeLog.Configure(log, setup));
        var health = app.Services.GetRequiredService<INodeHealth>();
        ExitDeadline.Watch(() => cancellation.IsCancellationRequested || health.IsStopping, app.Logger);
        risks.ForEach(app.Logger.Insecure);
        try
        {
            await app.StartAsync(CancellationToken.None);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            await app.StopAsync(CancellationToken.None);
            throw new InputException(null, "--http", $"cannot listen: {fault.Message}");
        }

        app.Logger.Serving(app.Urls.Single());
        await app.WaitForShutdownAsync(cancellation);
        if (health.Fault is { } cause)
        {
            app.Logger.Stopped(cause);
            return ExitCode.Failed;
        }

        return ExitCode.Success;
    }
}
