using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Core;
using SatSched.Orbits.Generation;

namespace SatSched.Cli.Commands;

internal sealed class GenerateCommand : InstanceCommand
{
    private static readonly GeneratorOptions Usual = new() { Satellites = 3, Targets = 400 };

    private readonly FlagSet<GeneratorOptions> _flags = new FlagSet<GeneratorOptions>(Usual)
        .Number<int>("--satellites", "How many satellites.", Usual.Satellites, (o, v) => o with { Satellites = v })
        .Number<int>("--targets", "How many points.", Usual.Targets, (o, v) => o with { Targets = v })
        .Number<int>("--areas", "How many polygons, beside the points.", Usual.Areas, (o, v) => o with { Areas = v })
        .Number<int>("--stations", "How many ground stations.", Usual.Stations, (o, v) => o with { Stations = v })
        .Number<int>("--outages", "How many outages.", Usual.Outages, (o, v) => o with { Outages = v })
        .Number<double>(
            "--cloud", "The mean cloud cover.", Usual.CloudPercent, (o, v) => o with { CloudPercent = v }, "PERCENT")
        .Choice<TargetWorth>(
            "--worth", "Whether worth varies with age and angle.", Usual.Worth, (o, v) => o with { Worth = v })
        .Number<long>("--seed", "The same seed gives the same instance.", Usual.Seed, (o, v) => o with { Seed = v })
        .Number<double>("--hours", "The length of the horizon.", Usual.Hours, (o, v) => o with { Hours = v })
        .Choice<Layout>("--layout", "How the targets lie.", Usual.Layout, (o, v) => o with { Layout = v })
        .Choice<Area>(
            "--area",
            "Where the targets lie.",
            $"region up to {GeneratorOptions.RegionalTargets} targets, else world",
            (o, v) => o with { Area = v })
        .Choice<Limits>(
            "--limits",
            "Which resources run out.",
            "storage for a region, loose for the world",
            (o, v) => o with { Limits = v })
        .Number<double>(
            "--min-sun-elevation",
            ScenarioFlags.SunHelp,
            "-90 for a region, 10 for the world",
            (o, v) => o with { MinSunElevationDeg = v },
            "DEG")
        .Choice<FleetPointing>(
            "--pointing", "What kind of satellites.", Usual.Pointing, (o, v) => o with { Pointing = v })
        .Number<double>(
            "--swath", "The agile satellites' width of ground.", Usual.SwathKm, (o, v) => o with { SwathKm = v }, "KM")
        .Number<double>(
            "--time-step",
            ScenarioFlags.TimeStepHelp,
            ScenarioFlags.UsualTimeStep,
            (o, v) => o with { TimeStepS = v },
            "S")
        .Number<int>(
            "--max-observations", ScenarioFlags.MaxObservationsHelp, "none", (o, v) => o with { MaxObservations = v });

    private readonly Option<string> _inputs = Flag.Path(
        "--inputs", "DIR", "In place of the instance, write its orbits, fleet and targets to this folder, for plan.");

    public GenerateCommand()
        : base("generate", "A seeded instance, from invented orbits and targets.") =>
        AddAll([.. _flags.Options, _inputs, .. CommonOptions]);

    public override string Example => "--satellites 24 --targets 10000 --layout clustered --seed 1 -o instance.json";

    protected override Instance Build(ParseResult parsed, int threads, CancellationToken cancellation) =>
        ScenarioGenerator.Generate(_flags.Read(parsed), threads, cancellation);

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(_inputs) is not { } folder)
        {
            return base.RunAsync(parsed, cancellation);
        }

        if (ResultOptions.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } other)
        {
            throw new InputException(null, _inputs.Name, $"no instance is made, so leave out {other.Name}");
        }

        GeneratedInputs.Write(folder, _flags.Read(parsed));
        return Task.FromResult(ExitCode.Success);
    }
}
