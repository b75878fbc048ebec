using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Server.Batches;

/// <summary>One figure over the runs of a group.</summary>
/// <param name="Mean">The arithmetic mean.</param>
/// <param name="Deviation">The sample standard deviation, which one run does not have.</param>
/// <param name="Best">The most, or of a time or a gap the least.</param>
internal sealed record Statistic(double Mean, double? Deviation, double Best)
{
    public static Statistic? Of(List<double> values, bool lessIsBetter = false)
    {
        if (values.Count == 0)
        {
            return null;
        }

        // Measured from one of the values, so that equal runs have exactly their own mean and no deviation.
        var mean = values[0] + values.Average(value => value - values[0]);
        var squares = values.Sum(value => (value - mean) * (value - mean));
        return new Statistic(
            mean,
            values.Count > 1 ? Math.Sqrt(squares / (values.Count - 1)) : null,
            lessIsBetter ? values.Min() : values.Max());
    }
}

/// <summary>The runs that differ in nothing but their seed. Only those that succeeded are in the figures.</summary>
internal sealed record RunGroup(
    string Instance,
    string Algorithm,
    OrderedDictionary<string, string> Settings,
    int Runs,
    int Succeeded,
    Statistic? Profit,
    Statistic? TargetsCaptured,
    Statistic? Seconds,
    Statistic? Gap);

/// <summary>A batch's runs, and their summary by group.</summary>
internal sealed class BatchResults
{
    public BatchResults(IReadOnlyList<JobInfo> runs)
    {
        Runs = runs;
        Varied =
        [
            .. runs.Select(run => run.Request.Options with { Algorithm = default, Seed = 0 })
                .Distinct()
                .SelectMany(SearchSettings.Of)
                .Distinct()
                .CountBy(setting => setting.Key)
                .Where(setting => setting.Value > 1)
                .Select(setting => setting.Key),
        ];
        Groups =
        [
            .. runs.GroupBy(run => run.Request with { Options = run.Request.Options with { Seed = 0 } })
                .Select(group => Summarise(group.Key, [.. group])),
        ];
    }

    /// <summary>The settings, beside algorithm and seed, that are not the same in all runs.</summary>
    public List<string> Varied { get; }

    public List<RunGroup> Groups { get; }

    public IReadOnlyList<JobInfo> Runs { get; }

    /// <inheritdoc cref="Profits.Gap"/>
    public static double? GapOf(JobOutcome? outcome) =>
        outcome is null ? null : Profits.Gap(outcome.Profit, outcome.UpperBound);

    public OrderedDictionary<string, string> VariedSettingsOf(JobRequest request) =>
        new(SearchSettings.Of(request.Options).Where(setting => Varied.Contains(setting.Key)));

    private RunGroup Summarise(JobRequest request, List<JobInfo> runs)
    {
        var outcomes = runs.Where(run => run.State == JobState.Succeeded).Select(run => run.Outcome!).ToList();
        return new RunGroup(
            request.Name,
            request.Options.Algorithm.Word(),
            VariedSettingsOf(request),
            runs.Count,
            outcomes.Count,
            Statistic.Of(outcomes.ConvertAll(outcome => outcome.Profit)),
            Statistic.Of(outcomes.ConvertAll(outcome => (double)outcome.TargetsCaptured)),
            Statistic.Of(outcomes.ConvertAll(outcome => outcome.Seconds), lessIsBetter: true),
            Statistic.Of([.. outcomes.Select(GapOf).OfType<double>()], lessIsBetter: true));
    }
}
