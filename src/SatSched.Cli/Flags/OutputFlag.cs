using System.CommandLine;
using SatSched.Core;
using SatSched.Formats.Output;

namespace SatSched.Cli.Flags;

/// <summary>The file for a command's one result, or else standard output.</summary>
internal sealed class OutputFlag
{
    public const string StandardOutput = "standard output";

    public OutputFlag(string result)
    {
        Option = Flag.Path(
            "--output", "FILE", $"Where the {result} goes; gzipped if it ends in .gz. [default: {StandardOutput}]");
        Option.Aliases.Add("-o");
    }

    public Option<string> Option { get; }

    public OutputFile Prepare(ParseResult parsed, params IEnumerable<string> inputs) =>
        parsed.GetValue(Option) is { } path && !IsStandardOutput(path)
            ? OutputFile.Prepare(path, inputs)
            : OutputFile.OfStream(StandardOutput, Console.OpenStandardOutput());

    /// <summary>The file for a second result, if its flag was given.</summary>
    public static OutputFile? PrepareBeside(
        OutputFile first, ParseResult parsed, Option<string> flag, params IEnumerable<string> inputs)
    {
        if (parsed.GetValue(flag) is not { } path)
        {
            return null;
        }

        var second = IsStandardOutput(path)
            ? throw new InputException(null, flag.Name, "name a file; only --output can go to standard output")
            : OutputFile.Prepare(path, inputs);
        return RealPath.AreSame(second.Name, first.Name)
            ? throw new InputException(path, null, $"--output and {flag.Name} must name different files")
            : second;
    }

    private static bool IsStandardOutput(string path) => path is "-" or "/dev/stdout";
}
