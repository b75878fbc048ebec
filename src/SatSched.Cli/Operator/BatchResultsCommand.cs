using System.CommandLine;
using SatSched.Cli.Batches;
using SatSched.Cli.Client;
using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Output;
using SatSched.Server.Api;
using SatSched.Server.Batches;

namespace SatSched.Cli.Operator;

internal sealed class BatchResultsCommand : ItemCommand
{
    /// <summary>Standard output may end on a terminal, also by way of a pipe.</summary>
    private static readonly CsvTable ForStandardOutput = new(hasByteOrderMark: false, Printable.Of);

    private readonly OutputFlag _output = new("CSV of the runs");

    private readonly Option<string> _summary =
        Flag.Path("--summary", "FILE", "Write the summary of each group as CSV too.");

    private readonly Option<string> _differences =
        Flag.Path("--differences", "FILE", "Write the paired differences from the baseline as CSV too.");

    private readonly Option<string> _baseline = new("--baseline")
    {
        Description = "What the others are compared with, as in iaco,rho=0.3. [default: the batch's first]",
        HelpName = "VALUE,...",
    };

    public BatchResultsCommand()
        : base(
            Routes.Batches,
            "results",
            "Gives a CSV row for each run, a summary of each group of runs that differ only in their seed, "
                + "and paired differences across the instances.",
            "-o runs.csv --summary groups.csv") => AddAll(_output.Option, _summary, _differences, _baseline);

    protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
    {
        var runsFile = _output.Prepare(parsed);
        var toFile = runsFile.Name != OutputFlag.StandardOutput;
        var groupsFile = OutputFlag.PrepareBeside(runsFile, parsed, _summary);
        var differencesFile = OutputFlag.PrepareBeside(runsFile, parsed, _differences);
        if (groupsFile is not null && differencesFile?.Name is { } name && RealPath.AreSame(name, groupsFile.Name))
        {
            throw new InputException(name, null, "--summary and --differences must name different files");
        }

        var results = new BatchResults((await node.ListAsync<JobInfo>($"{PathOf(parsed)}/results")).Items);
        var differences = PairedDifferences.Of(results, parsed.GetValue(_baseline));
        groupsFile?.Write(new ResultsCsv(results, CsvTable.ForFile).WriteGroups);
        differencesFile?.Write(stream => PairedDifferences.Write(stream, differences, results.Varied));
        if (toFile || !WantsJson(parsed))
        {
            runsFile.Write(new ResultsCsv(results, toFile ? CsvTable.ForFile : ForStandardOutput).WriteRuns);
        }

        Show(parsed, new { results.Varied, results.Groups, Differences = differences, results.Runs }, _ =>
        {
            BatchText.WriteGroups(toFile ? Console.Out : Console.Error, results);
            BatchText.WriteDifferences(toFile ? Console.Out : Console.Error, differences);
        });
        Warn(results);
        return ExitCode.Success;
    }

    private static void Warn(BatchResults results)
    {
        if (results.Runs.Count(run => run.State != JobState.Succeeded) is > 0 and var others)
        {
            Notice.Warning($"the summary leaves out {Figures.Count(others, "run")} that did not succeed");
        }

        var searches = results.Runs.Select(run => run.Request.Options).Distinct().ToList();
        var hasSeeds = searches.Exists(search => search.Seed != searches[0].Seed);
        foreach (var warning in IgnoredSettings.Warnings(results.Varied.Concat(hasSeeds ? ["seed"] : []), searches))
        {
            Notice.Warning($"{warning}, so runs that differ only in it repeat one another");
        }
    }
}
