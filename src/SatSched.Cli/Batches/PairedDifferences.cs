using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Text;
using SatSched.Server.Batches;

namespace SatSched.Cli.Batches;

/// <summary>What the runs of one search share across instances and seeds.</summary>
/// <param name="Algorithm">Its word.</param>
/// <param name="Settings">Those that vary in the batch. One that this search ignores is empty.</param>
internal sealed record Variant(string Algorithm, OrderedDictionary<string, string> Settings)
{
    public IEnumerable<string> Words() => Settings.Where(setting => setting.Value != "")
        .Select(setting => $"{SearchSettings.FlagOf(setting.Key)[2..]}={setting.Value}")
        .Prepend(Algorithm);

    public override string ToString() => string.Join(',', Words());
}

/// <summary>A variant's profit less the baseline's.</summary>
/// <param name="Variant">What is compared.</param>
/// <param name="Baseline">What it is compared with.</param>
/// <param name="Over">What the pairs are: "instances", or "seeds" where there is one instance.</param>
/// <param name="Pairs">How many there are.</param>
/// <param name="Profit">The difference.</param>
/// <param name="Share">The difference as a share of the baseline's profit. Null if that is ever 0.</param>
/// <param name="Wins">Pairs in which the variant earns more.</param>
/// <param name="Losses">Pairs in which it earns less.</param>
internal sealed record Difference(
    Variant Variant, string Baseline, string Over, int Pairs, Estimate Profit, Estimate? Share, int Wins, int Losses);

/// <summary>Compares a batch's variants with a baseline, on the instances and seeds where both succeeded.</summary>
internal static class PairedDifferences
{
    /// <param name="results">Variants that differ only in what they ignore count as one.</param>
    /// <param name="baseline">Some of a variant's words, as in "iaco,rho=0.3". Null for the batch's first.</param>
    public static List<Difference> Of(BatchResults results, string? baseline)
    {
        var variantOf = results.Runs.Select(run => run.Request.Options with { Seed = 0 }).Distinct().ToDictionary(
            options => options,
            options => new Variant(
                options.Algorithm.Word(),
                new(IgnoredSettings.Heeded(options).Where(setting => results.Varied.Contains(setting.Key)))));
        var variants = results.Runs.Select(run => (Run: run, Variant: variantOf[run.Request.Options with { Seed = 0 }]))
            .GroupBy(each => each.Variant.ToString())
            .Select(same => new Earnings(same.First().Variant, ProfitsOf(same.Select(each => each.Run))))
            .ToList();
        var wanted = baseline?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        var first = variants.Find(each => !wanted.Except(each.Variant.Words(), StringComparer.OrdinalIgnoreCase).Any())
            ?? throw new InputException(
                null,
                "--baseline",
                $"no run of the batch is {Excerpt.Of(baseline ?? "")}; it has "
                    + string.Join(" and ", variants.Take(8).Select(each => each.Variant))
                    + (variants.Count > 8 ? " and more" : ""));
        return [.. variants.Where(each => each != first).Select(each => Between(each, first)).OfType<Difference>()];
    }

    public static void Write(Stream stream, List<Difference> differences, List<string> varied) =>
        CsvTable.ForFile.Write(
            stream,
            [
                "algorithm", .. varied, "baseline", "over", "pairs", "profitMean", "profitLow", "profitHigh",
                "shareMean", "shareLow", "shareHigh", "wins", "losses",
            ],
            differences.Select(each => (object?[])
            [
                each.Variant.Algorithm, .. each.Variant.Settings.Values, each.Baseline, each.Over, each.Pairs,
                each.Profit.Mean, each.Profit.Low, each.Profit.High,
                each.Share?.Mean, each.Share?.Low, each.Share?.High, each.Wins, each.Losses,
            ]));

    private static Dictionary<(string Instance, long Seed), double> ProfitsOf(IEnumerable<JobInfo> runs) => runs
        .Where(run => run.State == JobState.Succeeded)
        .GroupBy(run => (run.Request.Instance, run.Request.Options.Seed), run => run.Outcome!.Profit)
        .ToDictionary(same => same.Key, same => same.Average());

    /// <summary>The seeds of one instance are no independent evidence on others, so they make one pair.</summary>
    private static Difference? Between(Earnings variant, Earnings baseline)
    {
        var instances = variant.ByRun.Keys.Where(baseline.ByRun.ContainsKey).GroupBy(run => run.Instance).ToList();
        var units = instances is [var only] ? only.Chunk(1) : instances.Select(runs => runs.ToArray());
        var pairs = units.Select(runs => (
            Own: runs.Average(run => variant.ByRun[run]), Base: runs.Average(run => baseline.ByRun[run]))).ToList();
        var gains = pairs.ConvertAll(
            pair => Math.Abs(pair.Own - pair.Base) <= Profits.Rounding * pair.Base ? 0 : pair.Own - pair.Base);
        return pairs.Count == 0 ? null : new Difference(
            variant.Variant,
            baseline.Variant.ToString(),
            instances.Count == 1 ? "seeds" : "instances",
            pairs.Count,
            Estimate.Of(gains),
            pairs.All(pair => pair.Base > 0) ? Estimate.Of([.. gains.Zip(pairs, (by, pair) => by / pair.Base)]) : null,
            gains.Count(gain => gain > 0),
            gains.Count(gain => gain < 0));
    }

    private sealed record Earnings(Variant Variant, Dictionary<(string Instance, long Seed), double> ByRun);
}
