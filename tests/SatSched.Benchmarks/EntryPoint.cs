using System.CommandLine;
using SatSched.Benchmarks.Commands;
using SatSched.Cli;
using SatSched.Cli.Terminal;
using SatSched.Core;

namespace SatSched.Benchmarks;

internal static class EntryPoint
{
    private static async Task<int> Main(string[] args)
    {
        var parsed = new RootCommand("Measures SatSchedCluster. Tables go to stdout as Markdown, progress to stderr.")
        {
            new CompareCommand(),
            new AgileCommand(),
            new ScenariosCommand(),
            new BottlenecksCommand(),
            new AblateCommand(),
            new ScalingCommand(),
            new MeasureCommand(),
            new MeasureScenarioCommand(),
            new KernelsCommand(),
            new CheckBoundCommand(),
            new PaperTablesCommand(),
        }.Parse(args);
        try
        {
            // Ctrl-C ends the process at once, so that a run cut short is never recorded.
            int code = await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            return parsed.Errors.Count > 0 ? ExitCode.BadInput : code;
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            Notice.Error(fault.Message);
            return ExitCode.BadInput;
        }
    }
}
