using System.Globalization;
using SatSched.Cli.Batches;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Server.Batches;

namespace SatSched.Cli.Operator;

/// <summary>Batches, for people to read.</summary>
internal static class BatchText
{
    public static string Status(BatchInfo batch)
    {
        var (queued, running, succeeded, failed, cancelled) = batch.Jobs;
        (int Count, string State)[] others =
            [(failed, "failed"), (cancelled, "cancelled"), (running, "running"), (queued, "queued")];
        return $"{succeeded:N0} of {batch.Jobs.Total:N0} succeeded"
            + string.Concat(others.Where(jobs => jobs.Count > 0).Select(jobs => $", {jobs.Count:N0} {jobs.State}"));
    }

    public static void Write(BatchInfo batch) => TextTable.WriteFacts(
        ("Batch", batch.Id),
        ("Name", batch.Name),
        ("Flags", batch.Flags),
        ("Owner", batch.Owner),
        ("Submitted", $"{batch.Submitted:u}"),
        ("Jobs", Status(batch)));

    public static void WriteTable(IEnumerable<BatchInfo> batches) => TextTable.Write(
        Console.Out,
        ["Batch", "Submitted", "Jobs", "Owner?", "Name"],
        batches.Select(batch => (string[])
            [batch.Id, $"{batch.Submitted:u}", Status(batch), batch.Owner ?? "-", batch.Name]));

    public static void WriteGroups(TextWriter writer, BatchResults results) => TextTable.Write(
        writer,
        [
            "Instance", "Algorithm", .. results.Varied.Select(name => $"{name}>"), "Runs>",
            "Profit>", "sd>", "best>", "Targets>", "sd>", "best>", "Seconds>", "sd>", "best>", "Gap?>",
        ],
        results.Groups.Select(group => (string[])
        [
            group.Instance, group.Algorithm, .. group.Settings.Values,
            group.Succeeded == group.Runs ? $"{group.Runs}" : $"{group.Succeeded}/{group.Runs}",
            .. CellsOf(group.Profit, "0.0"), .. CellsOf(group.TargetsCaptured, "0.0"),
            .. CellsOf(group.Seconds, "0.00"), group.Gap is { } gap ? $"{gap.Mean:0.00%}" : "-",
        ]));

    public static void WriteDifferences(TextWriter writer, List<Difference> differences)
    {
        if (differences is not [var first, ..])
        {
            return;
        }

        writer.WriteLine($"\nProfit less that of {first.Baseline}, in pairs, with 95% confidence intervals:");
        TextTable.Write(
            writer,
            ["Search", "Pairs>", "Of", "Difference>", "from>", "to>", "Share>", "from>", "to>", "Wins>", "Losses>"],
            differences.Select(each => (string[])
            [
                $"{each.Variant}", $"{each.Pairs}", each.Over, .. CellsOf(each.Profit, "+0.0#;-0.0#;0"),
                .. CellsOf(each.Share, "+0.00%;-0.00%;0%"), $"{each.Wins}", $"{each.Losses}",
            ]));
    }

    private static IEnumerable<string> CellsOf(Statistic? figure, string format) =>
        CellsOf(format, figure?.Mean, figure?.Deviation, figure?.Best);

    private static IEnumerable<string> CellsOf(Estimate? figure, string format) =>
        CellsOf(format, figure?.Mean, figure?.Low, figure?.High);

    private static IEnumerable<string> CellsOf(string format, params double?[] values) =>
        values.Select(value => value?.ToString(format, CultureInfo.InvariantCulture) ?? "-");
}
