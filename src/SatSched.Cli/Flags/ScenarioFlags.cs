using System.CommandLine;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Formats.Scenarios;
using SatSched.Orbits;

namespace SatSched.Cli.Flags;

/// <summary>The flags that name a scenario's files and its horizon.</summary>
internal sealed class ScenarioFlags
{
    public const string SunHelp = "The Sun's least height above a target's horizon; -90 suits radar.";
    public const string TimeStepHelp = "Observations start and end on multiples of this many seconds.";
    public const string UsualTimeStep = "1 for agile satellites, none for rolling ones";
    public const string MaxObservationsHelp = "A limit on the observations of the whole fleet.";

    private static readonly Horizon Usual = new(Flag.Now, 24, Horizon.Daylight);

    private readonly Option<string[]> _orbits = Flag.Files(
        "--orbits", "Elements, such as a CelesTrak download, or CCSDS OEM ephemerides. Repeat it for more files.");

    private readonly Option<string[]> _targets = Flag.Files(
        "--targets", "Points and areas: a table, GeoJSON, KML, KMZ or a shapefile. Repeat it for more files.");

    private readonly Option<string> _fleet = Flag.Path(
        "--fleet", "FILE", "A table of the satellites to use and their limits. [default: all, with typical figures]");

    private readonly Option<string> _stations =
        Flag.Path("--stations", "FILE", "Ground stations, in any kind of file that holds targets. [default: none]");

    private readonly Option<string> _outages =
        Flag.Path("--outages", "FILE", "A table of the times in which satellites and stations do nothing.");

    private readonly Option<string> _clouds = Flag.Path(
        "--clouds", "FILE", "A forecast of cloud: a table, Open-Meteo's JSON or NetCDF-4. [default: a clear sky]");

    private readonly FlagSet<Horizon> _horizon = new FlagSet<Horizon>(Usual)
        .With(Flag.Time("--start", "When the horizon begins."), "now", (o, v) => o with { Start = v })
        .Number<double>("--hours", "The length of the horizon.", Usual.Hours, (o, v) => o with { Hours = v })
        .Number<double>(
            "--min-sun-elevation",
            SunHelp,
            Usual.MinSunElevationDeg,
            (o, v) => o with { MinSunElevationDeg = v },
            "DEG")
        .Number<double>("--time-step", TimeStepHelp, UsualTimeStep, (o, v) => o with { TimeStepS = v }, "S")
        .Number<int>("--max-observations", MaxObservationsHelp, "none", (o, v) => o with { MaxObservations = v });

    public PreviousFlags Previous { get; } = new();

    public TableFlags Tables { get; } = new();

    public IEnumerable<Option> Options =>
    [
        _orbits, _targets, _fleet, _stations, _outages, _clouds,
        .. Tables.Options, .. _horizon.Options, .. Previous.Options,
    ];

    /// <summary>All inputs but the previous schedule, which the new one may replace.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) => new[] { _fleet, _stations, _outages, _clouds }
        .Select(parsed.GetValue).Append(Previous.Read(parsed)?.Failed).OfType<string>()
        .Concat(parsed.GetRequiredValue(_orbits)).Concat(parsed.GetRequiredValue(_targets));

    public Instance Load(ParseResult parsed, int threads, CancellationToken cancellation)
    {
        string[] orbits = parsed.GetRequiredValue(_orbits);
        var files = new ScenarioFiles(orbits[0], parsed.GetRequiredValue(_targets), parsed.GetValue(_fleet))
        {
            MoreOrbits = orbits[1..],
            Stations = parsed.GetValue(_stations),
            Outages = parsed.GetValue(_outages),
            Clouds = parsed.GetValue(_clouds),
            Tables = Tables.Read(parsed),
            Previous = Previous.Read(parsed),
        };
        return ScenarioLoader.Load(files, _horizon.Read(parsed), Notice.Warning, threads, cancellation);
    }
}
