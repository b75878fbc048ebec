using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cli.Listings;
using SatSched.Core;
using SatSched.Formats.Json;

namespace SatSched.Cli.Commands;

/// <summary>A command whose result is an instance.</summary>
internal abstract class InstanceCommand(string name, string description) : ToolCommand(name, description)
{
    private readonly OutputFlag _output = new("instance");
    private readonly ThreadsFlag _threads = new();
    private readonly Option<bool> _json = Flag.Json();

    protected IEnumerable<Option> CommonOptions => [.. ResultOptions, _threads.Option];

    /// <summary>The flags that mean nothing unless an instance is written.</summary>
    protected IEnumerable<Option> ResultOptions => [_output.Option, _json];

    protected virtual IEnumerable<string> Inputs(ParseResult parsed) => [];

    protected virtual IListable SummaryOf(Instance instance) => new InstanceSummary(instance);

    protected abstract Instance Build(ParseResult parsed, int threads, CancellationToken cancellation);

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var output = _output.Prepare(parsed, Inputs(parsed));
        var instance = await Interruption.Abandonable(
            () => Build(parsed, _threads.Read(parsed), cancellation), cancellation);
        output.Write(stream => InstanceFile.Write(stream, instance));
        new Listing(parsed.GetValue(_json), output).Show(SummaryOf(instance));
        return ExitCode.Success;
    }
}
