using System.CommandLine;
using SatSched.Cli.Client;
using SatSched.Cli.Commands;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cli.Operator;

/// <summary>A command that calls a node.</summary>
internal abstract class ClientCommand : ToolCommand
{
    private readonly ClientFlags _client = new();
    private readonly Option<bool> _json = Flag.Json();

    protected ClientCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        AddAll([_json, .. _client.Options]);
    }

    public sealed override string Example { get; }

    /// <returns>An <see cref="ExitCode"/>.</returns>
    protected abstract Task<int> CallAsync(ParseResult parsed, NodeClient node);

    protected bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    protected void Show<T>(ParseResult parsed, T answer, Action<T> asText) =>
        (WantsJson(parsed) ? JsonPrinter.Print : asText)(answer);

    protected sealed override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var connection = new Connection(_client.Read(parsed));
        try
        {
            return await CallAsync(parsed, new NodeClient(connection, cancellation));
        }
        catch (RefusalException refusal)
        {
            throw new InputException(null, null, refusal.Message);
        }
        catch (OperationCanceledException)
        {
            Notice.Error("interrupted; what the cluster has accepted goes on");
            return ExitCode.Interrupted;
        }
    }
}
