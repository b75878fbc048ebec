using System.CommandLine;
using System.Text.Json;
using SatSched.Actors;
using SatSched.Baselines;
using SatSched.Benchmarks.Running;
using SatSched.Cli;
using SatSched.Solver;

namespace SatSched.Benchmarks.Commands;

/// <param name="Profit">Of the verified schedule.</param>
/// <param name="Iterations">Fewer than asked for if the search proved its optimum.</param>
/// <param name="Seconds">The search alone.</param>
/// <param name="PeakMb">The whole process's resident memory, in millions of bytes.</param>
internal sealed record Measurement(double Profit, int Iterations, double Seconds, double PeakMb);

/// <summary>One search in a process of its own, whose peak memory is then that search's.</summary>
internal sealed class MeasureCommand : BenchCommand
{
    private readonly Func<ParseResult, string[]> _instance;
    private readonly Func<ParseResult, int> _threads, _iterations;

    public MeasureCommand()
        : base("measure", "One run of hybrid, as JSON.")
    {
        Hidden = true;
        _instance = Operands("INSTANCE", "One instance file.", ArgumentArity.OneOrMore);
        _threads = Count("--threads", "Search threads.", 2);
        _iterations = Count("--iterations", "The length of the run.", 1);
    }

    /// <inheritdoc cref="OwnProcess.RunAsync"/>
    public static Task<Measurement> InOwnProcessAsync(string file, int threads, int iterations) =>
        OwnProcess.RunAsync<Measurement>(
            ".", ["measure", file, "--threads", $"{threads}", "--iterations", $"{iterations}"]);

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        using var solver = new LocalSolver(_threads(parsed));
        await Bench.WarmUpAsync(solver, Algorithm.Hybrid);
        var instance = Family.Load(_instance(parsed).Single());
        var result = await solver.SolveAsync(instance, new SearchOptions { Iterations = _iterations(parsed) });
        double profit = result.Schedule.VerifiedFor(instance).Profit;
        var measurement = new Measurement(profit, result.Iterations, result.Seconds, OwnProcess.PeakMb());
        Console.WriteLine(JsonSerializer.Serialize(measurement));
        return ExitCode.Success;
    }
}
