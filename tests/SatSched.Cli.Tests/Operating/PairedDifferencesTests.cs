using System.Text;
using SatSched.Actors;
using SatSched.Cli.Batches;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Batches;
using SatSched.Solver;

namespace SatSched.Cli.Tests.Operating;

public class PairedDifferencesTests
{
    /// <summary>With two degrees of freedom, Student's t has a closed form: 4.3027 at 97.5%.</summary>
    private static readonly double T2 = 0.95 * Math.Sqrt(2 / (1 - (0.95 * 0.95)));

    [Fact]
    public void An_instance_is_one_pair_over_the_seeds_on_which_both_succeeded()
    {
        var difference = Assert.Single(Of(
            null,
            Run("a", Algorithm.Iaco, 1, 90), Run("a", Algorithm.Iaco, 2, 110), Run("a", Algorithm.Iaco, 3, 5000),
            Run("a", Algorithm.TacoTm, 1, 100), Run("a", Algorithm.TacoTm, 2, 120),
            Run("a", Algorithm.TacoTm, 3, 1) with { State = JobState.Cancelled },
            Run("b", Algorithm.Iaco, 1, 200), Run("b", Algorithm.TacoTm, 1, 240),
            Run("c", Algorithm.Iaco, 1, 1000), Run("c", Algorithm.TacoTm, 1, 980),
            Run("d", Algorithm.Iaco, 1, 7)));

        // The differences are 10, 40 and -20, with a mean of 10 and a deviation of 30.
        Assert.Equal(
            ("taco-tm", "iaco", "instances", 3, 2, 1),
            ($"{difference.Variant}", difference.Baseline, difference.Over, difference.Pairs, difference.Wins,
                difference.Losses));
        Assert.Equal(10, difference.Profit.Mean, 1e-9);
        Assert.Equal(10 - (T2 * 30 / Math.Sqrt(3)), difference.Profit.Low!.Value, 1e-5);
        Assert.Equal(10 + (T2 * 30 / Math.Sqrt(3)), difference.Profit.High!.Value, 1e-5);
        Assert.Equal((0.1 + 0.2 - 0.02) / 3, difference.Share!.Mean, 1e-12);
    }

    [Fact]
    public void One_instance_is_paired_by_seed_against_the_baseline_that_is_named()
    {
        var differences = Of(
            "IACO, rho=0.5",
            Run("a", Algorithm.Iaco, 1, 4, rho: 0.2), Run("a", Algorithm.Iaco, 2, 14, rho: 0.2),
            Run("a", Algorithm.Iaco, 1, 0, rho: 0.5), Run("a", Algorithm.Iaco, 2, 10, rho: 0.5));

        using var table = new MemoryStream();
        PairedDifferences.Write(table, differences, ["rho"]);

        Assert.Equal(
            "\uFEFFalgorithm,rho,baseline,over,pairs,profitMean,profitLow,profitHigh,shareMean,shareLow,shareHigh,wins,"
                + "losses\niaco,0.2,\"iaco,rho=0.5\",seeds,2,4,4,4,,,,2,0\n",
            Encoding.UTF8.GetString(table.ToArray()).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void A_setting_that_is_ignored_makes_no_experiment()
    {
        var difference = Assert.Single(Of(
            null,
            Run("a", Algorithm.Hybrid, 1, 10, rho: 0.2), Run("a", Algorithm.Hybrid, 1, 10, rho: 0.5),
            Run("a", Algorithm.Greedy, 1, 8, rho: 0.2), Run("a", Algorithm.Greedy, 1, 8, rho: 0.5)));

        Assert.Equal(("greedy", "hybrid"), ($"{difference.Variant}", difference.Baseline));
        Assert.Equal(new Estimate(-2, null, null), difference.Profit);
    }

    [Fact]
    public void A_baseline_that_the_batch_lacks_is_refused_with_those_that_it_has() => Assert.EndsWith(
        "it has iaco and greedy",
        Assert.Throws<InputException>(
            () => Of("hybrid", Run("a", Algorithm.Iaco, 1, 1), Run("a", Algorithm.Greedy, 1, 1))).Message);

    private static List<Difference> Of(string? baseline, params JobInfo[] runs) =>
        PairedDifferences.Of(new BatchResults(runs), baseline);

    private static JobInfo Run(string instance, Algorithm algorithm, long seed, double profit, double? rho = null)
    {
        var options = new SearchOptions { Algorithm = algorithm, Seed = seed, Colony = new() { Rho = rho } };
        return new JobInfo("j", new JobRequest(instance, "n", options), JobState.Succeeded, DateTimeOffset.UnixEpoch)
        {
            Outcome = new JobOutcome(profit, null, 1, 1, 1, 1, StopReason.IterationLimit),
        };
    }
}
