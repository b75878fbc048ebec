using System.CommandLine;
using System.CommandLine.Parsing;
using SatSched.Cli.Commands;

namespace SatSched.Cli.Tests;

public class UsageTests : CommandTests
{
    [Theory]
    [InlineData("", "name a command: plan, windows, solve, verify, report, generate, example, node, job, batch")]
    [InlineData("solv demo.json", "unknown command 'solv'; did you mean solve?")]
    [InlineData("solve --time-limt 5 demo.json", "unknown flag '--time-limt'; did you mean --time-limit?")]
    [InlineData("solve demo.json --time-limit 0,5", "--time-limit must be a number such as 2.5, not '0,5'")]
    [InlineData("solve demo.json --time-limit 1e300", "--time-limit: must be from")]
    [InlineData("solve demo.json --threads 0", "--threads: must be from 1 to 1024")]
    [InlineData("generate --threads 1025", "--threads: must be from 1 to 1024")]
    [InlineData("solve demo.json --algorithm 2", "must be one of hybrid, iaco-tm, iaco, taco-tm, greedy")]
    [InlineData("solve @absent.json", "@absent.json: no such file")]
    [InlineData("report i.json s.json -o r.html --geojson -", "--geojson: name a file")]
    [InlineData("batch results 1 -o r.csv --summary ./r.csv", "--output and --summary must name different files")]
    [InlineData("plan --targets t.csv -o out", "--orbits")]
    [InlineData("windows --orbits o --targets t --start 04/05/2026", "with the year first")]
    public async Task A_bad_command_line_exits_2_with_its_cause(string arguments, string cause) =>
        (await RunAsync(arguments)).Refused(cause);

    [Fact]
    public void Every_commands_help_ends_with_an_example_of_it_that_parses()
    {
        var commands = WithAllBelow(CommandTree.Parse([]).CommandResult.Command).ToList();

        Assert.Contains("satsched cluster down-unreachable", commands.Select(CommandTree.CallOf));
        Assert.All(commands, command =>
        {
            var call = CommandTree.CallOf(command);
            using var help = new StringWriter();
            CommandTree.Parse([.. call.Split(' ')[1..], "--help"]).Invoke(new() { Output = help });
            var lines = help.ToString().TrimEnd().Split('\n', StringSplitOptions.TrimEntries);

            Assert.Equal("Example:", lines[^2]);
            Assert.StartsWith($"{call} ", $"{lines[^1]} ");
            var parsed = CommandTree.Parse([.. CommandLineParser.SplitCommandLine(lines[^1]).Skip(1)]);
            Assert.Empty(parsed.Errors);

            // A command that takes many files would take a misspelt flag for one more.
            Assert.DoesNotContain(
                parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens),
                token => token.Value.StartsWith('-'));
        });
    }

    [Fact]
    public async Task The_version_is_the_builds()
    {
        var version = typeof(CommandTree).Assembly.GetName().Version!.ToString(3);

        Assert.StartsWith(version, (await RunAsync("--version")).Succeeded().Output);
    }

    private static IEnumerable<Command> WithAllBelow(Command command) =>
        command.Subcommands.SelectMany(WithAllBelow).Prepend(command);
}
