using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Core;
using SatSched.Solver;

namespace SatSched.Cli.Tests;

public class SearchFlagsTests
{
    [Fact]
    public void No_flags_give_the_solvers_own_defaults() => Assert.Equal(new SearchOptions(), Read(""));

    [Fact]
    public void Each_flag_sets_its_own_setting()
    {
        var options = Read(
            "--algorithm TACO-TM --time-limit 2.5 --iterations 3 --gap 0.04 --seed -5 --alpha 6 --beta 7 --ants 8 "
            + "--rho 0.9 --stop-after 10 --window-size 11 --perturb-after 12 --reset-pheromone 13 "
            + "--phase-two-after 14 --phase-two-ants 16 --phase-two-rho 0.17 --prefer early");

        Assert.Equal(
            new SearchOptions
            {
                Algorithm = Algorithm.TacoTm,
                TimeLimit = TimeSpan.FromSeconds(2.5),
                Iterations = 3,
                Gap = 0.04,
                Seed = -5,
                Prefer = Solver.Finishing.Preference.Early,
                Colony = new()
                {
                    Alpha = 6,
                    Beta = 7,
                    Ants = 8,
                    Rho = 0.9,
                    StopAfter = 10,
                    WindowSize = 11,
                    PerturbAfter = 12,
                    ResetPheromone = 13,
                    PhaseTwoAfter = 14,
                    PhaseTwoAnts = 16,
                    PhaseTwoRho = 0.17,
                },
            },
            options);
    }

    [Theory]
    [InlineData("taco-tm --ant-window on", true, false, false)]
    [InlineData("taco-tm --perturbation on", false, true, false)]
    [InlineData("taco-tm --two-phases on", false, false, true)]
    [InlineData("iaco-tm --perturbation off", true, false, true)]
    public void Each_improvement_switches_alone(string flags, bool window, bool perturbation, bool phases)
    {
        var options = Read($"--algorithm {flags}");

        Assert.Equal(
            (window, perturbation, phases), (options.UsesAntWindow, options.UsesPerturbation, options.UsesTwoPhases));
    }

    [Fact]
    public void A_value_out_of_range_names_its_flag() =>
        Assert.Equal("--rho", Assert.Throws<InputException>(() => Read("--rho 1.5")).Place);

    private static SearchOptions Read(string arguments)
    {
        var flags = new SearchFlags();
        var command = new Command("search");
        flags.Options.ToList().ForEach(command.Add);
        var parsed = command.Parse(arguments);
        Assert.Empty(parsed.Errors);
        return flags.Read(parsed);
    }
}
