using System.CommandLine;
using SatSched.Cli.Client;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Solver;

namespace SatSched.Cli.Operator;

internal class ListCommand<T> : ClientCommand
{
    private const int UsualLimit = 100;

    private readonly Option<int> _limit = Flag.Number<int>("--limit", $"The most to list. [default: {UsualLimit}]");
    private readonly string _route;
    private readonly Action<IEnumerable<T>> _asText;

    public ListCommand(string route, string description, Action<IEnumerable<T>> asText)
        : base("list", description, "--limit 20 --json")
    {
        (_route, _asText) = (route, asText);
        Add(_limit);
    }

    protected virtual string Filter(ParseResult parsed) => "";

    protected sealed override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
    {
        var limit = parsed.IsGiven(_limit) ? parsed.GetValue(_limit) : UsualLimit;
        Setting.AtLeastOne(_limit.Name, limit);
        var page = await node.ListAsync<T>(_route, limit, Filter(parsed));
        Show(parsed, page, page => _asText(page.Items));
        if (page.Items.Length < page.Total)
        {
            Notice.Line($"These are the newest {page.Items.Length:N0} of {page.Total:N0}; --limit lists more.");
        }

        return ExitCode.Success;
    }
}
