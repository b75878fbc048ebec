using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using SatSched.Benchmarks.Kernels;
using SatSched.Cli;

namespace SatSched.Benchmarks.Commands;

internal sealed class KernelsCommand : BenchCommand
{
    private readonly Func<ParseResult, string[]> _patterns;
    private readonly Func<ParseResult, int> _iterations;

    public KernelsCommand()
        : base("kernels", "BenchmarkDotNet on the path programme beside a scalar twin, and on dealing a round.")
    {
        _patterns = Operands("PATTERN", "Only those that match, such as '*Idling*'.", ArgumentArity.ZeroOrMore);
        _iterations = Count("--iterations", "Timed iterations of half a second for each benchmark.", 3);
    }

    protected override Task<int> RunAsync(ParseResult parsed)
    {
        var config = DefaultConfig.Instance
            .AddJob(Job.ShortRun.WithIterationCount(_iterations(parsed)).WithToolchain(InProcessEmitToolchain.Instance))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddFilter(new GlobFilter(_patterns(parsed) is [_, ..] given ? given : ["*"]))
            .WithArtifactsPath("artifacts/benchmarks/kernels");
        var summaries = BenchmarkRunner.Run([typeof(Idling), typeof(BestPathOfOrbit), typeof(Dealing)], config);
        var reports = summaries.SelectMany(summary => summary.Reports).ToList();
        bool succeeded = reports.Count > 0 && reports.TrueForAll(report => report.Success);
        return Task.FromResult(succeeded ? ExitCode.Success : ExitCode.Failed);
    }
}
