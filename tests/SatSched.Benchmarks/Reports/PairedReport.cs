using SatSched.Cli.Batches;

namespace SatSched.Benchmarks.Reports;

/// <summary>One run of one variant of a search.</summary>
internal sealed record Trial(
    string Instance, string Variant, long Seed, double Profit, double Captured, double Seconds);

/// <summary>Each variant against the first, run by run on the same instance and seed.</summary>
internal static class PairedReport
{
    public static string Of(List<Trial> trials)
    {
        var variants = trials.GroupBy(trial => trial.Variant).ToList();
        var baseline = variants[0].ToList();
        string[] instances = [.. baseline.Select(trial => trial.Instance).Distinct()];
        var table = new MarkdownTable(["variant", "profit, %", "targets captured, %", "time, %", .. instances]);
        table.Add([
            $"{variants[0].Key} (means)",
            $"{baseline.Average(trial => trial.Profit):N1}",
            $"{baseline.Average(trial => trial.Captured):N1}",
            $"{baseline.Average(trial => trial.Seconds):F2} s",
            .. baseline.GroupBy(trial => trial.Instance).Select(runs => $"{runs.Average(trial => trial.Profit):N1}"),
        ]);
        foreach (var variant in variants.Skip(1))
        {
            var pairs = baseline.Join(variant, KeyOf, KeyOf, (before, after) => new Pair(before, after)).ToList();
            var byInstance =
                pairs.ToLookup(pair => pair.Before.Instance, pair => pair.After.Profit - pair.Before.Profit);
            table.Add([
                variant.Key,
                Percent(pairs, trial => trial.Profit),
                Percent(pairs, trial => trial.Captured),
                Percent(pairs, trial => trial.Seconds),
                .. instances.Select(name => byInstance.Contains(name) ? MeanOf([.. byInstance[name]]) : ""),
            ]);
        }

        return $"Differences from the first row, paired over {baseline.DistinctBy(trial => trial.Seed).Count()} seeds, "
            + $"with 95% intervals: in percent over all instances, then in profit on each.\n\n{table}";
    }

    private static (string, long) KeyOf(Trial trial) => (trial.Instance, trial.Seed);

    /// <summary>Instances are fixed and only seeds are drawn, so a seed gives one value: its mean over them.</summary>
    private static string Percent(List<Pair> pairs, Func<Trial, double> measure)
    {
        var usual = pairs.GroupBy(pair => pair.Before.Instance)
            .ToDictionary(runs => runs.Key, runs => runs.Average(pair => measure(pair.Before)));
        return MeanOf([.. pairs.GroupBy(pair => pair.Before.Seed).Select(ofSeed => ofSeed.Average(
            pair => 100 * (measure(pair.After) - measure(pair.Before)) / usual[pair.Before.Instance]))]);
    }

    /// <summary>With half the width of its 95% interval.</summary>
    private static string MeanOf(List<double> values)
    {
        var (mean, _, high) = Estimate.Of(values);
        return FormattableString.Invariant($"{mean:+0.00;-0.00;0.00}{high - mean: ± 0.00}");
    }

    private sealed record Pair(Trial Before, Trial After);
}
