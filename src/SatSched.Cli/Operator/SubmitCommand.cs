using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Cli.Operator;

/// <summary>What the submission of jobs and that of a batch share.</summary>
internal abstract class SubmitCommand : ClientCommand
{
    private readonly Argument<string[]> _instances =
        new("INSTANCE") { Description = "Instances, as JSON or gzipped JSON, or folders of them." };

    private readonly Option<string> _key = Flag.Parsed(
        "--key",
        "TEXT",
        "Running the command again with this key gives the same ids, and no new jobs.",
        "ASCII text without blanks",
        text => (Routes.FitsHeader(text), text));

    private readonly Option<string> _name = Flag.Parsed(
        "--name",
        "TEXT",
        "What listings call it. [default: its first file]",
        $"1 to {Routes.LongestName} characters",
        text => (text.Length is > 0 and <= Routes.LongestName, text));

    protected SubmitCommand(string description, string example, ArgumentArity instances)
        : base("submit", description, example)
    {
        _instances.Arity = instances;
        Threads.Option.Hidden = true;
        _instances.Validators.Add(result =>
        {
            // A list of files would otherwise swallow a misspelt flag, and the jobs would run without it.
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith('-')) is { } stray)
            {
                result.AddError($"unknown flag {stray.Value}; write a file of that name as ./{stray.Value}");
            }
        });
        Add(_instances);
        AddAll(_name, _key, Threads.Option);
    }

    /// <summary>They find a scenario's windows. Taken anyway, so that the flags of a `solve` can be reused.</summary>
    protected ThreadsFlag Threads { get; } = new();

    /// <summary>What listings call a file's jobs. A path that is too long keeps its end, which says most.</summary>
    protected static string NameOf(string file) => file.Length <= Routes.LongestName
        ? file
        : $"...{string.Concat(file.EnumerateRunes().TakeLast((Routes.LongestName / 2) - 3))}";

    protected string? GivenName(ParseResult parsed) => parsed.GetValue(_name);

    protected bool HasInstances(ParseResult parsed) => parsed.GetValue(_instances) is [_, ..];

    protected bool HasKey(ParseResult parsed) => parsed.GetValue(_key) is not null;

    protected string KeyOf(ParseResult parsed) => parsed.GetValue(_key) ?? Guid.NewGuid().ToString("N");

    protected List<string> FilesOf(ParseResult parsed)
    {
        if (parsed.IsGiven(Threads.Option))
        {
            Notice.Warning("--threads has no effect here: each node has its own, and the schedule is the same");
        }

        return [.. parsed.GetRequiredValue(_instances).SelectMany(path => Directory.Exists(path) ? In(path) : [path])];
    }

    private static List<string> In(string folder)
    {
        var visible = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        List<string> files =
            [.. Directory.GetFiles(folder, "*.json", visible), .. Directory.GetFiles(folder, "*.json.gz", visible)];
        files.Sort(StringComparer.Ordinal);
        return files.Count > 0 ? files : throw new InputException(folder, null, "it has no .json or .json.gz file");
    }
}
