using SatSched.Cli.Batches;
using SatSched.Cli.Flags;
using SatSched.Core;
using SatSched.Server.Batches;
using SatSched.Solver;

namespace SatSched.Cli.Tests.Operating;

public class SweepTests
{
    [Theory]
    [InlineData("7", "7")]
    [InlineData("on, off", "on off")]
    [InlineData("1..3,10", "1 2 3 10")]
    [InlineData("-1..1", "-1 0 1")]
    [InlineData("10..40:5", "10 15 20 25 30 35 40")]
    [InlineData("0.2..0.6:0.1", "0.2 0.3 0.4 0.5 0.6")]
    [InlineData("1.0..2.0:0.4", "1 1.4 1.8")]
    [InlineData("9223372036854775806..9223372036854775807", "9223372036854775806 9223372036854775807")]
    public void A_list_expands_to_the_values_that_one_would_type(string list, string values) =>
        Assert.Equal(values.Split(' '), ValueList.Expand("--x", list));

    [Fact]
    public void The_papers_experiment_is_ninety_runs_an_instance_with_the_seed_changing_fastest()
    {
        var runs = Read("--seed 1..30 --algorithm iaco-tm,iaco,taco-tm --iterations 200");

        Assert.Equal(
            from algorithm in new[] { Algorithm.IacoTm, Algorithm.Iaco, Algorithm.TacoTm }
            from seed in Enumerable.Range(1, 30)
            select new SearchOptions { Algorithm = algorithm, Seed = seed, Iterations = 200 },
            runs);
    }

    [Fact]
    public void A_swept_value_is_the_very_number_of_the_same_flag_typed_alone() => Assert.Equal(
        [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2, 2.1, 2.2, 2.3, 2.4, 2.5],
        Read("--alpha 1..2.5:0.1").Select(run => run.Colony.Alpha));

    [Fact]
    public void Switches_combine_and_a_repeated_value_runs_once() => Assert.Equal(
        [(true, true), (true, false), (false, true), (false, false)],
        Read("--ant-window on,off --two-phases on,off,ON").Select(run => (run.UsesAntWindow, run.UsesTwoPhases)));

    [Theory]
    [InlineData("--seed 30..1", "--seed: '30..1' is no rising range")]
    [InlineData("--seed 1...30", "is no rising range")]
    [InlineData("--seed 1..5:0", "is no rising range")]
    [InlineData("--seed 1-30", "--seed must be a whole number, not '1-30'")]
    [InlineData("--seed 1,,2", "--seed must be a whole number")]
    [InlineData("--rho 0.2..0.6", "needs a step, as in 0.2..0.6:0.1")]
    [InlineData("--rho 0,5", "--rho: must be from 0 to 1")]
    [InlineData("--ants 1..2:0.5", "--ants must be a whole number, not '1.5'")]
    [InlineData("--seed 1..1e18", "more than 100,000 values")]
    [InlineData("--seed 1..1000 --ants 1..1000", "that makes 9,000,000 jobs")]
    public void A_bad_list_is_refused_with_its_cause(string flags, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(flags)).Message, StringComparison.Ordinal);

    [Fact]
    public void Every_setting_is_shown_by_the_name_of_its_flag()
    {
        var flags = new SearchFlags().Options.Select(option => option.Name.Replace("-", "", StringComparison.Ordinal));

        Assert.All(
            SearchSettings.Of(new SearchOptions()).Keys,
            setting => Assert.Contains(setting, flags, StringComparer.OrdinalIgnoreCase));
    }

    private static List<SearchOptions> Read(string flags)
    {
        var sweep = new Sweep();
        return sweep.Read(new FlagParser(sweep.Options).Parse(flags.Split(' ')), instances: 9).Runs;
    }
}
