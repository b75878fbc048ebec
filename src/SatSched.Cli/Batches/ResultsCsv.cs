using CsvHelper;
using SatSched.Core;

namespace SatSched.Cli.Batches;

/// <summary>A batch's results as tables.</summary>
/// <param name="results">What to write.</param>
/// <param name="isFile">Excel needs a byte-order mark to see UTF-8 in a file; in a pipe it is in the way.</param>
internal sealed class ResultsCsv(BatchResults results, bool isFile)
{
    private static readonly string[] Measures = ["profit", "targetsCaptured", "seconds"];

    private readonly bool _hasScopes = results.Runs.Any(run => run.Outcome?.UpperBoundFor is not null);

    public void WriteRuns(Stream stream) => Write(
        stream,
        [
            "job", "instance", "algorithm", "seed", .. results.Varied, "state", "profit", "upperBound",
            "targetsCaptured", "observations", "iterationsRun", "seconds", "stoppedBy", "error",
            .. _hasScopes ? ["upperBoundFor"] : Array.Empty<string>(),
        ],
        results.Runs.Select(run => (object?[])
        [
            run.Id, run.Request.Name, run.Request.Options.Algorithm, run.Request.Options.Seed,
            .. results.VariedSettingsOf(run.Request).Values, run.State, run.Outcome?.Profit, run.Outcome?.UpperBound,
            run.Outcome?.TargetsCaptured, run.Outcome?.Observations, run.Outcome?.Iterations, run.Outcome?.Seconds,
            run.Outcome?.StoppedBy, run.Error,
            .. _hasScopes ? [run.Outcome?.UpperBoundFor] : Array.Empty<object?>(),
        ]));

    public void WriteGroups(Stream stream) => Write(
        stream,
        [
            "instance", "algorithm", .. results.Varied, "runs", "succeeded",
            .. Measures.SelectMany(name => (string[])[$"{name}Mean", $"{name}Deviation", $"{name}Best"]),
        ],
        results.Groups.Select(group => (object?[])
        [
            group.Instance, group.Algorithm, .. group.Settings.Values, group.Runs, group.Succeeded,
            .. CellsOf(group.Profit), .. CellsOf(group.TargetsCaptured), .. CellsOf(group.Seconds),
        ]));

    private static object?[] CellsOf(Statistic? figure) => [figure?.Mean, figure?.Deviation, figure?.Best];

    private static void WriteCell(CsvWriter csv, object? cell)
    {
        switch (cell)
        {
            case long seed:
                csv.WriteField(seed);
                break;
            case double number:
                csv.WriteField(number);
                break;
            default:
                csv.WriteField(cell is Enum word ? word.Word() : $"{cell}");
                break;
        }
    }

    private void Write(Stream stream, string[] header, IEnumerable<object?[]> rows)
    {
        var options = new CsvWriterOptions { WriteByteOrderMark = isFile, Injection = CsvInjection.Escape };
        using var csv = CsvWriter.Create(stream, options, leaveOpen: true);
        csv.WriteHeader(header);
        foreach (var row in rows)
        {
            Array.ForEach(row, cell => WriteCell(csv, cell));
            csv.EndRecord();
        }
    }
}
