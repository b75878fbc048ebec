using System.CommandLine;
using SatSched.Benchmarks.Reports;
using SatSched.Benchmarks.Running;
using SatSched.Cli;
using SatSched.Cli.Terminal;
using static System.FormattableString;

namespace SatSched.Benchmarks.Commands;

internal sealed class ScenariosCommand : BenchCommand
{
    private readonly Func<ParseResult, string[]> _folders;
    private readonly Func<ParseResult, string?> _reference;
    private readonly Func<ParseResult, double> _seconds;
    private readonly Func<ParseResult, int> _seeds, _threads;

    public ScenariosCommand()
        : base("scenarios", "Hybrid on scenarios, beside their reference profits. Each run has a process of its own.")
    {
        _folders = Operands(
            "FOLDER", "Each with a flags.txt: the scenario flags of plan, one a line.", ArgumentArity.OneOrMore);
        _reference = FilePath("--reference", "A CSV with scenario (a folder's name), baseline and published.");
        _seconds = Amount("--seconds", "The time limit of each run.", 10, least: 0.001);
        _seeds = Count("--seeds", "Runs on each scenario.", 3);
        _threads = Count("--threads", "Search threads.", 2);
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        var references = _reference(parsed) is { } path ? ScenarioReference.Read(path, Notice.Warning) : null;
        string[] settings = ["--threads", $"{_threads(parsed)}", "--seconds", Invariant($"{_seconds(parsed)}")];
        var report = new ScenarioReport();
        foreach (var (folder, flags) in Array.ConvertAll(_folders(parsed), folder => (folder, FlagsIn(folder))))
        {
            string name = new DirectoryInfo(folder).Name;
            if (references?.ContainsKey(name) == false)
            {
                Notice.Warning($"{name} has no reference profit");
            }

            var runs = new List<ScenarioRun>();
            for (int seed = 1; seed <= _seeds(parsed); seed++)
            {
                runs.Add(await OwnProcess.RunAsync<ScenarioRun>(
                    folder, [MeasureScenarioCommand.Word, .. flags, .. settings, "--seed", $"{seed}"]));
                Notice.Line($"{name} seed {seed}: {runs[^1].Profit:0.##} of at most {runs[^1].UpperBound:0.##}");
            }

            report.Add(name, runs, references?.GetValueOrDefault(name));
        }

        Console.Write(report);
        return ExitCode.Success;
    }

    /// <summary>A line is a flag and its value, which may hold blanks.</summary>
    private static string[] FlagsIn(string folder) =>
    [
        .. File.ReadLines(Path.Combine(folder, "flags.txt")).SelectMany(line =>
            line.Split(' ', 2, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)),
    ];
}
