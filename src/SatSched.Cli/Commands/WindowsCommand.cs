using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cli.Listings;
using SatSched.Core;

namespace SatSched.Cli.Commands;

internal sealed class WindowsCommand : InstanceCommand
{
    private readonly ScenarioFlags _scenario = new();

    public WindowsCommand()
        : base("windows", "Orbits and targets in, an instance out: every window on every target.") =>
        AddAll([.. _scenario.Options, .. CommonOptions]);

    public override string Example => "--orbits orbits.tle --targets targets.csv --hours 12 -o instance.json";

    protected override IEnumerable<string> Inputs(ParseResult parsed) =>
        _scenario.Paths(parsed).Append(_scenario.Previous.Read(parsed)?.Schedule).OfType<string>();

    protected override IListable SummaryOf(Instance instance) => _scenario.Tables.With(base.SummaryOf(instance));

    protected override Instance Build(ParseResult parsed, int threads, CancellationToken cancellation) =>
        _scenario.Load(parsed, threads, cancellation);
}
