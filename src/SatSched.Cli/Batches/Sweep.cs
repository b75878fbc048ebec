using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Core;
using SatSched.Server.Api;
using SatSched.Solver;

namespace SatSched.Cli.Batches;

/// <summary>The search flags, each taking a <see cref="ValueList"/>. A batch runs every combination.</summary>
internal sealed class Sweep
{
    /// <summary>The most that any node can be set to take in one batch.</summary>
    public const int MostJobs = 100_000;

    private const string Seed = "--seed";

    private readonly SearchFlags _single = new();
    private readonly List<Option<string>> _lists;

    public Sweep() => _lists =
    [
        .. _single.Options.Except([_single.Threads.Option]).Select(option => new Option<string>(option.Name)
        {
            Description = option.Description,
            HelpName = $"{option.HelpName},...",
        }),
    ];

    public IEnumerable<Option> Options => _lists;

    /// <param name="parsed">The command line.</param>
    /// <param name="instances">How many instances each combination will run on.</param>
    /// <returns>The settings of each run, with the seed changing fastest; and in words, what varies.</returns>
    public (List<SearchOptions> Runs, List<string> Factors) Read(ParseResult parsed, int instances)
    {
        var axes = _lists.Where(list => parsed.GetValue(list) is not null)
            .OrderBy(list => list.Name == Seed)
            .Select(list => (Flag: list.Name, Values: ValueList.Expand(list.Name, parsed.GetValue(list)!)))
            .ToList();
        var jobs = axes.Aggregate((double)instances, (product, axis) => product * axis.Values.Count);
        if (jobs > MostJobs)
        {
            throw new InputException(null, null, $"that makes {jobs:N0} jobs; no batch may have over {MostJobs:N0}");
        }

        IEnumerable<string[]> lines = [[]];
        foreach (var (flag, values) in axes)
        {
            lines = lines.SelectMany(line => values.Select(value => (string[])[.. line, flag, value]));
        }

        var parser = new FlagParser(_single.Options);
        return (
            [.. lines.Select(line => _single.Read(parser.Parse(line))).Distinct()],
            [.. axes.Where(axis => axis.Values.Count > 1).Select(axis => Describe(axis.Flag, axis.Values))]);
    }

    /// <summary>The search flags as they were typed, or null if there are none.</summary>
    public string? AsTyped(ParseResult parsed)
    {
        var text = string.Join(' ', _lists.Where(list => parsed.GetValue(list) is not null)
            .Select(list => $"{list.Name} {string.Concat(parsed.GetValue(list)!.Where(c => !char.IsWhiteSpace(c)))}"));
        return text.Length == 0 ? null
            : text.Length <= Routes.LongestFlags ? text
            : $"{text[..(Routes.LongestFlags - 3)]}...";
    }

    /// <summary>Spelt out, so that 1,5 is not taken for one and a half unnoticed.</summary>
    private static string Describe(string flag, List<string> values) => values.Count <= 4
        ? $"{flag} {string.Join(" or ", values)}"
        : $"{values.Count:N0} values of {flag} from {values[0]} to {values[^1]}";
}
