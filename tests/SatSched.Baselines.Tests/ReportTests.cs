using SatSched.Benchmarks.Reports;
using SatSched.Benchmarks.Running;
using SatSched.Core;

namespace SatSched.Baselines.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Runs = """
        job,instance,algorithm,seed,rho,state,profit,targetsCaptured,seconds,error
        1,a.json,iaco-tm,1,0.3,succeeded,50,10,1,
        2,a.json,iaco-tm,2,0.3,succeeded,100,10,1,
        3,a.json,iaco-tm,3,0.3,succeeded,150,10,1,
        4,a.json,iaco-tm,3,0.5,succeeded,153,11,2,
        5,a.json,iaco-tm,2,0.5,succeeded,102,11,2,
        6,a.json,iaco-tm,1,0.5,succeeded,51,11,2,
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>The differences 1, 2 and 3 have a deviation of 1, and t is 4.303 at two degrees of freedom.</summary>
    [Fact]
    public void Differences_are_paired_by_seed() => Assert.Contains(
        "| iaco-tm, rho 0.5 | +2.00 ± 2.48 | +10.00 ± 0.00 | +100.00 ± 0.00 | +2.00 ± 2.48 |",
        PairedReport.Of(BatchRuns.Read(Saved(Runs), Assert.Fail)));

    [Theory]
    [InlineData("7,a.json,iaco-tm,4,0.5,failed,,,,broke")]
    [InlineData("7,a.json,iaco-tm,1,0.5,succeeded,51,11,2,")]
    public void A_failed_or_repeated_run_is_refused(string row) => Assert.Equal(
        "line 8", Assert.Throws<InputException>(() => BatchRuns.Read(Saved($"{Runs}\n{row}"), Assert.Fail)).Place);

    [Fact]
    public void The_comparison_says_which_targets_are_met()
    {
        string report = ComparisonReport.Of([
            new Contest("a", 400, 1000, 10)
            {
                Known = 100,
                Tenth = [RunOf(96), RunOf(98)],
                CpSat = [RunOf(98)],
                Full = [RunOf(100)],
            },
        ]);

        Assert.Contains("400 targets or more | 98.98% | at least 100.00% | no |", report);
        Assert.Contains("mean share of the best known | 100.00% | at least 100.00% | yes |", report);
        Assert.Contains("mean gap | 2.91% | at most 0.50% | no |", report);
        Assert.Contains("widest gap | 2.91% | at most 1.50% | no |", report);
    }

    [Fact]
    public void A_scenario_is_held_against_the_references_that_it_has()
    {
        var references = ScenarioReference.Read(Saved("scenario,baseline,published\na,100,80\nb,50,\n"), Assert.Fail);
        List<ScenarioRun> runs = [new(98, 100, 1, 5, 200), new(100, 100, 2, 5, 300)];
        var report = new ScenarioReport();

        report.Add("a", runs, references["a"]);
        report.Add("b", runs, references["b"]);

        string text = report.ToString();
        Assert.Contains("| a | 99 | 100 | 99.00% | 98.00% | 80 | 123.75% | 1.00% | 2.00% | 1.5 | 5.0 | 300 |", text);
        Assert.Contains("| b | 99 | 50 | 198.00% | 196.00% |  |  | 1.00% |", text);
    }

    [Theory]
    [InlineData("a,2")]
    [InlineData("b,0")]
    public void A_repeated_scenario_or_a_reference_of_nothing_is_refused(string row)
    {
        string path = Saved($"scenario,baseline\na,1\n{row}\n");

        Assert.Equal("line 3", Assert.Throws<InputException>(() => ScenarioReference.Read(path, Assert.Fail)).Place);
    }

    [Fact]
    public void The_journal_goes_on_after_a_line_that_was_cut_off()
    {
        string path = Saved("");
        new Journal(path).Append(RunOf(1));
        File.AppendAllText(path, "\n{\"key\":{\"inst");
        new Journal(path).Append(RunOf(2));

        Assert.Equal(2, new Journal(path).Find(RunOf(0).Key)?.Profit);
        Assert.Null(new Journal(path).Find(RunOf(0).Key with { LimitS = 1 }));
    }

    [Fact]
    public void Another_kind_of_file_is_not_taken_for_a_journal() =>
        Assert.Throws<InputException>(() => new Journal(Saved(Runs)));

    private static Run RunOf(double profit) =>
        new(new RunKey("a", 1000, "hybrid", 1, 2, 10, null), profit, 103, 1, 10, [new(1, 1, profit, 103)]);

    private string Saved(string text) => _folder.Write("file", text);
}
