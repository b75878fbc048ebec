using SatSched.Benchmarks.Running;
using static System.FormattableString;

namespace SatSched.Benchmarks.Reports;

/// <param name="WindowsS">Reading the files and finding the windows.</param>
/// <param name="PeakMb">The whole process's resident memory, in millions of bytes.</param>
internal sealed record ScenarioRun(double Profit, double? UpperBound, double WindowsS, double SearchS, double PeakMb);

/// <summary>A row for each scenario. Figures are means over the seeds, unless they are called worst or peak.</summary>
internal sealed class ScenarioReport
{
    private readonly MarkdownTable _table = new(
        "scenario", "profit", "baseline", "of baseline", "worst", "published", "of published", "gap", "worst gap",
        "windows, s", "search, s", "peak MB");

    public void Add(string name, List<ScenarioRun> runs, ScenarioReference? reference)
    {
        double profit = runs.Average(run => run.Profit), least = runs.Min(run => run.Profit);
        double?[] gaps = [.. runs.Select(run => run.UpperBound == 0 ? 0 : 1 - (run.Profit / run.UpperBound))];
        _table.Add(
            name,
            Invariant($"{profit:0.#}"),
            Invariant($"{reference?.Baseline}"),
            Invariant($"{profit / reference?.Baseline:0.00%}"),
            Invariant($"{least / reference?.Baseline:0.00%}"),
            Invariant($"{reference?.Published}"),
            Invariant($"{profit / reference?.Published:0.00%}"),
            Invariant($"{gaps.Average():0.00%}"),
            Invariant($"{gaps.Max():0.00%}"),
            Invariant($"{runs.Average(run => run.WindowsS):0.0}"),
            Invariant($"{runs.Average(run => run.SearchS):0.0}"),
            Invariant($"{runs.Max(run => run.PeakMb):0}"));
    }

    public override string ToString() => _table.ToString();
}
