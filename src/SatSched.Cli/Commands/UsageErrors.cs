using System.CommandLine;
using System.CommandLine.Parsing;
using SatSched.Cli.Terminal;
using SatSched.Formats.Text;

namespace SatSched.Cli.Commands;

/// <summary>Says in a line or two what is wrong with a command line.</summary>
internal static class UsageErrors
{
    public static void Report(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;

        // The parser takes a misspelt flag for a file's name, and then blames whatever follows it.
        var unknownFlag = parsed.Tokens.FirstOrDefault(
            token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal));
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..])
        {
            ReportUnknown("command", word, command.Subcommands);
        }
        else if (command.Subcommands.Count > 0)
        {
            Notice.Error($"name a command: {string.Join(", ", command.Subcommands.Select(known => known.Name))}");
        }
        else if (unknownFlag?.Value.Split('=')[0] is { } flag && command.Options.All(known => known.Name != flag))
        {
            ReportUnknown("flag", flag, command.Options);
        }
        else
        {
            parsed.Errors.Select(error => error.Message).Distinct().ToList().ForEach(Notice.Error);
        }

        Notice.Line($"See '{CommandTree.CallOf(command)} --help'.");
    }

    private static void ReportUnknown(string kind, string typed, IEnumerable<Symbol> known) => Notice.Error(
        $"unknown {kind} {Excerpt.Of(typed)}"
        + (Misspelling.Of(typed, known.Select(symbol => symbol.Name)) is { } meant ? $"; did you mean {meant}?" : ""));
}
