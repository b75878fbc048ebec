using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Cli.Operator;

/// <summary>What the submission of jobs and that of a batch share.</summary>
internal abstract class SubmitCommand : ClientCommand
{
    private readonly Argument<string[]> _instances = new("INSTANCE")
    {
        Description = "Instances, as JSON or gzipped JSON, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _key = Flag.Parsed(
        "--key",
        "TEXT",
        "Running the command again with this key gives the same ids, and no new jobs.",
        "ASCII text without blanks",
        text => (Routes.FitsHeader(text), text));

    /// <summary>Taken so that the flags of a `solve` can be reused as they are.</summary>
    private readonly Option<int> _threads = new ThreadsFlag().Option;

    protected SubmitCommand(string description, string example)
        : base("submit", description, example)
    {
        _threads.Hidden = true;
        _instances.Validators.Add(result =>
        {
            // A list of files would otherwise swallow a misspelt flag, and the jobs would run without it.
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith('-')) is { } stray)
            {
                result.AddError($"unknown flag {stray.Value}; write a file of that name as ./{stray.Value}");
            }
        });
        Add(_instances);
        AddAll(_key, _threads);
    }

    /// <summary>What listings call a file's jobs. A path that is too long keeps its end, which says most.</summary>
    protected static string NameOf(string file) => file.Length <= Routes.LongestName
        ? file
        : $"...{string.Concat(file.EnumerateRunes().TakeLast((Routes.LongestName / 2) - 3))}";

    protected string KeyOf(ParseResult parsed) => parsed.GetValue(_key) ?? Guid.NewGuid().ToString("N");

    protected List<string> FilesOf(ParseResult parsed)
    {
        if (parsed.GetResult(_threads) is not null)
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
