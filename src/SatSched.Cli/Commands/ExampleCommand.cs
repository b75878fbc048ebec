using System.CommandLine;
using System.Security.Cryptography;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;

namespace SatSched.Cli.Commands;

/// <summary>Writes out the repository's examples folder, which is built into the tool.</summary>
internal sealed class ExampleCommand : ToolCommand
{
    public const string PlanArguments = "--orbits orbits.tle --fleet fleet.csv --targets targets.csv "
        + "--start 2026-04-14T00:00:00Z --time-limit 5 -o out";

    /// <summary>The SHA-256 of the README that 0.1.0 wrote. A folder that has it is still the example's.</summary>
    private const string EarlierReadme = "c3c61b11932bfdf2d4055831cff8595483bcfbfbcc7ee8a3254fa52f7d66b6a6";

    private static readonly string[] Names =
    [
        "orbits.tle", "fleet.csv", "agile-fleet.csv", "downlink-fleet.csv", "targets.csv", "areas.geojson",
        "stations.csv", "outages.csv", "clouds.csv", "README.md",
    ];

    private readonly Option<string> _folder = Flag.Folder("The folder for the files. None in it is overwritten.");

    public ExampleCommand()
        : base("example", "Writes the input files of an example: six satellites and 3,000 cities.") => Add(_folder);

    public override string Example => "-o example";

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetRequiredValue(_folder);
        InputFolder.Fill(folder, "the example", Names.Select(name => (name, ContentOf(name))), IsEarlier);
        Console.WriteLine(Printable.Of($"The folder '{folder}' holds the example."));
        Console.WriteLine("Its README.md adds agile satellites, areas, stations and cloud. To plan, run there:");
        Console.WriteLine($"  satsched plan {PlanArguments}");
        return Task.FromResult(ExitCode.Success);
    }

    private static byte[] ContentOf(string name)
    {
        using var resource = typeof(ExampleCommand).Assembly.GetManifestResourceStream($"examples/{name}")!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }

    private static bool IsEarlier(string name, byte[] held) =>
        name == "README.md" && Convert.ToHexStringLower(SHA256.HashData(held)) == EarlierReadme;
}
