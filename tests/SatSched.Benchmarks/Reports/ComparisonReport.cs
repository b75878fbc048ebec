using static SatSched.Benchmarks.Reports.Contest;

namespace SatSched.Benchmarks.Reports;

/// <summary>A row of means over the seeds for each instance, and then the project's targets.</summary>
internal static class ComparisonReport
{
    private const int LeastTargetsOfLarge = 400;

    private static readonly (string Heading, Func<Contest, string> Cell)[] Columns =
    [
        ("instance", each => each.Name),
        ("windows", each => $"{each.Windows:N0}"),
        ("full time, s", each => $"{each.FullS:0.###}"),
        ("best known", each => Profit(each.Best)),
        ("greedy", each => Profit(MeanProfit(each.Greedy))),
        ("iaco-tm", each => Profit(MeanProfit(each.Paper))),
        ("exact model", each => Profit(MeanProfit(each.Exact))),
        ("CP-SAT", each => Profit(MeanProfit(each.CpSat))),
        ("hybrid, a tenth", each => Profit(MeanProfit(each.Tenth))),
        ("of CP-SAT", each => Percent(each.Speed)),
        ("hybrid", each => Profit(MeanProfit(each.Full))),
        ("of best known", each => Percent(each.ShareOfBest)),
        ("bound", each => Profit(each.Full.Average(run => run.UpperBound))),
        ("gap", each => Percent(each.Gap)),
        ("within 5%, s", each => each.FirstAnswerS is double.PositiveInfinity ? "never" : $"{each.FirstAnswerS:F2}"),
    ];

    public static string Of(List<Contest> contests)
    {
        var filled = Array.FindAll(Columns, column => contests.Exists(contest => column.Cell(contest) != ""));
        var table = new MarkdownTable([.. filled.Select(column => column.Heading)]);
        contests.ForEach(contest => table.Add([.. filled.Select(column => column.Cell(contest))]));
        return $"{table}\n{Targets(contests)}";
    }

    private static MarkdownTable Targets(List<Contest> contests)
    {
        var table = new MarkdownTable("target", "measured", "needed", "met");
        var isLarge = contests.ToLookup(contest => contest.Targets >= LeastTargetsOfLarge);
        AtLeast("speed: least share of CP-SAT, 400 targets or more", isLarge[true].Min(each => each.Speed), 1);
        AtLeast("speed: least share of CP-SAT, smaller instances", isLarge[false].Min(each => each.Speed), 0.995);

        // Against the best of these very runs, a profit would meet its target by itself.
        var known = contests.FindAll(contest => contest.Known is not null);
        AtLeast("profit: mean share of the best known", known.Average(each => each.ShareOfBest), 1);
        AtLeast("profit: least share of the best known", known.Min(each => each.ShareOfBest), 0.999);
        AtMost("proof: mean gap", contests.Average(each => each.Gap), 0.005);
        AtMost("proof: widest gap", contests.Max(each => each.Gap), 0.015);
        return table;

        void AtLeast(string target, double? value, double least) =>
            Add(target, value, $"at least {Percent(least)}", value >= least);

        void AtMost(string target, double? value, double most) =>
            Add(target, value, $"at most {Percent(most)}", value <= most);

        void Add(string target, double? value, string needed, bool isMet)
        {
            if (value is not null)
            {
                table.Add(target, Percent(value), needed, isMet ? "yes" : "no");
            }
        }
    }

    private static string Profit(double? profit) => FormattableString.Invariant($"{profit:#,0.#}");

    private static string Percent(double? share) => FormattableString.Invariant($"{share:0.00%}");
}
