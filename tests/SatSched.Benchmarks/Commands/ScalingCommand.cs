using System.CommandLine;
using MathNet.Numerics.Statistics;
using SatSched.Benchmarks.Reports;
using SatSched.Benchmarks.Running;
using SatSched.Cli;
using SatSched.Core;
using SatSched.Formats.Json;

namespace SatSched.Benchmarks.Commands;

internal sealed class ScalingCommand : BenchCommand
{
    private static readonly int[] Multiples = [1, 2, 5, 10];

    private readonly Func<ParseResult, string[]> _instances, _parts;
    private readonly Func<ParseResult, int> _iterations, _repeats, _satellites, _targets;

    public ScalingCommand()
        : base("scaling", "How hybrid's time and memory follow threads and windows. Each run has its own process.")
    {
        string[] parts = ["threads", "satellites", "targets"];
        _instances = Operands("INSTANCE", "For one thread against two. [default: loose-24]", ArgumentArity.ZeroOrMore);
        _parts = Some("--parts", "Only these: threads, or ten times the satellites or the targets.", parts, parts);
        _iterations = Count("--iterations", "The length of a run.", 40);
        _repeats = Count("--repeats", "Runs for each figure, of which the median counts.", 3);
        _satellites = Count("--satellites", "Of the smallest generated instance.", 10);
        _targets = Count("--targets", "Of the smallest generated instance.", 5000);
    }

    protected override async Task<int> RunAsync(ParseResult parsed)
    {
        var (satellites, targets) = (_satellites(parsed), _targets(parsed));
        foreach (string part in _parts(parsed))
        {
            Console.WriteLine(await (part switch
            {
                "threads" => ThreadsAsync(parsed),
                "satellites" => GrowthAsync(parsed, Multiples.Select(times => (satellites * times, targets))),
                _ => GrowthAsync(parsed, Multiples.Select(times => (satellites, targets * times))),
            }));
        }

        return ExitCode.Success;
    }

    private async Task<MarkdownTable> ThreadsAsync(ParseResult parsed)
    {
        var table = new MarkdownTable(
            "instance", "iterations", "one thread, s", "two threads, s", "speed-up", "its range", "same profit");
        foreach (var instance in (_instances(parsed) is [_, ..] given ? given : ["loose-24"]).Select(Family.Load))
        {
            var pairs = await MeasureAsync(parsed, instance, 1, 2);
            double[] ratios = [.. pairs.Select(pair => pair[0].Seconds / pair[1].Seconds)];
            table.Add(
                instance.Name,
                $"{pairs[0][0].Iterations}",
                $"{pairs.Select(pair => pair[0].Seconds).Median():F2}",
                $"{pairs.Select(pair => pair[1].Seconds).Median():F2}",
                $"{ratios.Median():F2}",
                $"{ratios.Min():F2} to {ratios.Max():F2}",
                pairs.TrueForAll(pair => pair[0].Profit == pair[1].Profit) ? "yes" : "no");
        }

        return table;
    }

    private async Task<MarkdownTable> GrowthAsync(ParseResult parsed, IEnumerable<(int, int)> sizes)
    {
        var table = new MarkdownTable(
            "satellites", "targets", "windows", "ms per iteration", "µs per iteration and window", "peak MB");
        foreach (var (satellites, targets) in sizes)
        {
            var instance = Family.Generate(Family.Clustered(satellites, targets));
            var runs = await MeasureAsync(parsed, instance, 2);
            var run = runs.Select(turn => turn[0]).OrderBy(each => each.Seconds).ElementAt(runs.Count / 2);
            double milliseconds = 1000 * run.Seconds / run.Iterations;
            table.Add(
                $"{satellites}",
                $"{targets:N0}",
                $"{instance.Windows.Length:N0}",
                $"{milliseconds:F1}",
                $"{1000 * milliseconds / instance.Windows.Length:F2}",
                $"{run.PeakMb:N0}");
        }

        return table;
    }

    /// <summary>For each repeat, a run with each count of threads: in turns, as a machine's speed drifts.</summary>
    private async Task<List<Measurement[]>> MeasureAsync(ParseResult parsed, Instance instance, params int[] threads)
    {
        string file = Path.GetTempFileName();
        try
        {
            await using (var stream = File.Create(file))
            {
                InstanceFile.Write(stream, instance);
            }

            var repeats = new List<Measurement[]>();
            while (repeats.Count < _repeats(parsed))
            {
                var runs = new Measurement[threads.Length];
                for (int turn = 0; turn < runs.Length; turn++)
                {
                    runs[turn] = await MeasureCommand.InOwnProcessAsync(file, threads[turn], _iterations(parsed));
                }

                repeats.Add(runs);
            }

            return repeats;
        }
        finally
        {
            File.Delete(file);
        }
    }
}
