using System.CommandLine;
using System.Globalization;
using SatSched.Cli.Client;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Server.Api;

namespace SatSched.Cli.Operator;

internal sealed class PruneCommand : ClientCommand
{
    private static readonly Dictionary<char, double> SecondsPerUnit =
        new() { ['s'] = 1, ['m'] = 60, ['h'] = 3600, ['d'] = 86_400, ['w'] = 604_800 };

    private readonly Option<TimeSpan> _age = Flag.Parsed(
        "--older-than",
        "AGE",
        "How long ago it must have ended: 90s, 45m, 12h, 30d or 8w.",
        "an age of up to 100 years with its unit (s, m, h, d or w), such as 30d",
        ParseAge);

    private readonly Option<bool> _dryRun =
        new("--dry-run") { Description = "Count, and delete nothing.", Arity = ArgumentArity.Zero };

    public PruneCommand()
        : base("prune", "Deletes the single jobs and the whole batches that ended long ago.", "--older-than 30d")
    {
        _age.Required = true;
        AddAll(_age, _dryRun);
    }

    /// <summary>A bare number is refused: taken in the wrong unit, it would delete too much.</summary>
    public static (bool IsValid, TimeSpan Age) ParseAge(string text) =>
        text is [.. var number, var unit]
        && SecondsPerUnit.TryGetValue(unit, out var seconds)
        && double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count)
        && count >= 0
        && count * seconds <= PruneRequest.OldestAge.TotalSeconds
            ? (true, TimeSpan.FromSeconds(count * seconds))
            : default;

    protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
    {
        var request = new PruneRequest(parsed.GetRequiredValue(_age)) { DryRun = parsed.GetValue(_dryRun) };
        Show(parsed, await node.AskAsync<Deletion>(Call.Post($"{Routes.Jobs}/{Name}", request)), done =>
            Console.WriteLine($"{(request.DryRun ? "Would delete" : "Deleted")} {Figures.Count(done.Jobs, "job")}"
                + (done.Batches == 0 ? "." : $", counting those of {done.Batches:N0} batch{Plural(done.Batches)}.")));
        return ExitCode.Success;

        static string Plural(int count) => count == 1 ? "" : "es";
    }
}
