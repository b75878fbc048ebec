using System.Text.Json;
using SatSched.Actors;
using SatSched.Cli.Batches;
using SatSched.Cli.Flags;
using SatSched.Orbits.Generation;
using SatSched.Server.Batches;
using SatSched.Solver;

namespace SatSched.Cli.Tests.Operating;

public class IgnoredSettingsTests : CommandTests
{
    /// <summary>Every setting but the algorithm and the time limit, far from its default.</summary>
    private static readonly string[] Unusual =
    [
        "--seed 9", "--iterations 2", "--gap 0.9", "--prefer early", "--alpha 5", "--beta 0", "--ants 2", "--rho 0.95",
        "--stop-after 1", "--ant-window off", "--window-size 1", "--perturbation off", "--perturb-after 1",
        "--reset-pheromone 900", "--two-phases off", "--phase-two-after 1", "--phase-two-ants 1", "--phase-two-rho 1",
        "--width 1", "--prices off", "--pheromone off", "--local-search off",
    ];

    [Fact]
    public void Every_setting_has_been_judged() => Assert.Equal(
        SearchSettings.Of(new()).Keys.Except(["algorithm", "timeLimit"]).Select(SearchSettings.FlagOf).Order(),
        Unusual.Select(flag => flag.Split(' ')[0]).Order());

    [Theory]
    [InlineData("--algorithm hybrid --iterations 6", 11)]
    [InlineData("--algorithm greedy", 22)]
    [InlineData("--algorithm iaco --iterations 6", 6)]
    [InlineData("--algorithm taco-tm --iterations 6", 12)]
    public async Task What_is_said_to_be_ignored_leaves_the_schedule_as_it_was(string search, int count)
    {
        var scenario = new GeneratorOptions { Satellites = 2, Targets = 150, Area = Area.Region };
        var instance = ScenarioGenerator.Generate(scenario, 1, CancellationToken.None);
        var plain = Sweep(search).Single();
        var names = SearchSettings.Of(plain).Keys.Where(name => IgnoredSettings.Why(name, plain) is not null);
        var ignored = Unusual.IntersectBy(names.Select(SearchSettings.FlagOf), flag => flag.Split(' ')[0]).ToList();
        using var solver = new LocalSolver(1);

        var first = await solver.SolveAsync(instance, plain);
        var second = await solver.SolveAsync(instance, Sweep($"{search} {string.Join(' ', ignored)}").Single());

        Assert.Equal(count, ignored.Count);
        Assert.Equal(first.Iterations, second.Iterations);
        Assert.Equal(
            JsonSerializer.Serialize(first.Schedule.Observations),
            JsonSerializer.Serialize(second.Schedule.Observations));
    }

    [Theory]
    [InlineData("--algorithm hybrid,greedy --rho 0.2,0.3,0.4", 4)]
    [InlineData("--algorithm hybrid,greedy --seed 1..5", 4)]
    [InlineData("--algorithm iaco --ant-window on,off --window-size 4,8", 1)]
    [InlineData("--algorithm iaco,taco-tm --rho 0.2,0.3 --seed 1..3", 0)]
    public void Runs_that_only_repeat_another_are_counted(string flags, int repeats) =>
        Assert.Equal(repeats, IgnoredSettings.Repeats(Sweep(flags)));

    [Fact]
    public async Task Solve_warns_of_each_flag_that_it_ignores_and_of_no_other()
    {
        var outcome = await RunAsync("solve demo.json --algorithm taco-tm --rho 0.4 --gap 0 --phase-two-ants 3");

        Assert.Equal(
            [
                "warning: --gap has no effect on taco-tm",
                "warning: --phase-two-ants has no effect on taco-tm with --two-phases off",
            ],
            outcome.Succeeded().Error.ReplaceLineEndings("\n").Split('\n').Where(line => line.Contains("warning")));
    }

    private static List<SearchOptions> Sweep(string flags)
    {
        var sweep = new Sweep();
        return sweep.Read(new FlagParser(sweep.Options).Parse(flags.Split(' ')), instances: 1).Runs;
    }
}
