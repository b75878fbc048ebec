using System.CommandLine;
using SatSched.Cli.Listings;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;

namespace SatSched.Cli.Flags;

/// <summary>The flags that settle how a scenario's tables are read.</summary>
internal sealed class TableFlags
{
    private readonly Option<(string, string)[]> _columns = new("--column")
    {
        Description = "Take a heading for a column, as in priority=Score. Repeat it for more columns.",
        HelpName = "NAME=HEADING",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result =>
        {
            List<(string, string)> choices = [];
            foreach (string text in result.Tokens.Select(token => token.Value))
            {
                if (text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var heading])
                {
                    choices.Add((name, heading));
                }
                else
                {
                    result.AddError($"--column must be like priority=Score, not {Excerpt.Of(text)}");
                }
            }

            return [.. choices];
        },
    };

    private readonly Option<bool> _skip = new("--skip-bad-rows")
    {
        Description = "Leave out the rows of tables that cannot be read, and list them.",
        Arity = ArgumentArity.Zero,
    };

    private TableReading _reading = new();

    public IEnumerable<Option> Options => [_columns, _skip];

    public TableReading Read(ParseResult parsed) =>
        _reading = new() { Choices = parsed.GetValue(_columns) ?? [], SkipsBadRows = parsed.GetValue(_skip) };

    /// <summary>The summary, with what was made of the headings since the last <see cref="Read"/>.</summary>
    public IListable With(IListable summary) => new ColumnSummary(_reading.Uses, summary);
}
