using SatSched.Server.Api;

namespace SatSched.Server.Batches;

/// <summary>A batch's results as tables. A new column goes after those that a release has had.</summary>
internal sealed class ResultsCsv(BatchResults results, CsvTable table)
{
    private static readonly string[] Measures = ["profit", "targetsCaptured", "seconds", "gap"];

    private readonly bool _hasScopes = results.Runs.Any(run => run.Outcome?.UpperBoundFor is not null);

    public void WriteRuns(Stream stream) => table.Write(
        stream,
        [
            "job", "instance", "algorithm", "seed", .. results.Varied, "state", "profit", "upperBound",
            "targetsCaptured", "observations", "iterationsRun", "seconds", "stoppedBy", "error", "gapReached",
            .. _hasScopes ? ["upperBoundFor"] : Array.Empty<string>(),
        ],
        results.Runs.Select(run => (object?[])
        [
            run.Id, run.Request.Name, run.Request.Options.Algorithm, run.Request.Options.Seed,
            .. results.VariedSettingsOf(run.Request).Values, run.State, run.Outcome?.Profit, run.Outcome?.UpperBound,
            run.Outcome?.TargetsCaptured, run.Outcome?.Observations, run.Outcome?.Iterations, run.Outcome?.Seconds,
            run.Outcome?.StoppedBy, run.Error is { } error ? ErrorText.Of(error) : null,
            BatchResults.GapOf(run.Outcome),
            .. _hasScopes ? [run.Outcome?.UpperBoundFor] : Array.Empty<object?>(),
        ]));

    public void WriteGroups(Stream stream) => table.Write(
        stream,
        [
            "instance", "algorithm", .. results.Varied, "runs", "succeeded",
            .. Measures.SelectMany(name => (string[])[$"{name}Mean", $"{name}Deviation", $"{name}Best"]),
        ],
        results.Groups.Select(group => (object?[])
        [
            group.Instance, group.Algorithm, .. group.Settings.Values, group.Runs, group.Succeeded,
            .. CellsOf(group.Profit), .. CellsOf(group.TargetsCaptured), .. CellsOf(group.Seconds),
            .. CellsOf(group.Gap),
        ]));

    private static object?[] CellsOf(Statistic? figure) => [figure?.Mean, figure?.Deviation, figure?.Best];
}
