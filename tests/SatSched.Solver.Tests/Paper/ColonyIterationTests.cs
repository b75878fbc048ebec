using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Solver.Model;
using SatSched.Solver.Paper;
using SatSched.Solver.Protocol;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Paper;

public class ColonyIterationTests
{
    private static readonly Problem Problem = new(AwkwardInstance.Busy(windows: 300));

    private static readonly SearchOptions Options = new()
    {
        Algorithm = Algorithm.IacoTm,
        Iterations = 12,
        Colony = new() { WindowSize = 3, PerturbAfter = 1, PhaseTwoAfter = 3 },
    };

    private static byte[] Undisturbed => new ColonySearch(Problem, Options).RunToEnd(Problem).Saved();

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void The_result_does_not_depend_on_how_ants_are_split(int antsPerOrder) => Assert.Equal(
        Undisturbed, new ColonySearch(Problem, Options) { AntsPerOrder = antsPerOrder }.RunToEnd(Problem).Saved());

    [Fact]
    public void Another_seed_gives_another_search() =>
        Assert.NotEqual(Undisturbed, new ColonySearch(Problem, Options with { Seed = 2 }).RunToEnd(Problem).Saved());

    [Fact]
    public void Workers_that_move_and_restart_catch_up_to_the_same_result()
    {
        var random = new Random(1);
        Workbench[] nodes = [new(Problem), new(Problem), new(Problem)];

        var (search, snapshots) = Run(() =>
        {
            int node = random.Next(nodes.Length);
            return nodes[node] = random.Next(10) == 0 ? new Workbench(Problem) : nodes[node];
        });

        Assert.Equal(Undisturbed, search.Saved());
        Assert.True(snapshots > 0);
    }

    [Fact]
    public void Workers_that_keep_up_get_changes_only()
    {
        var bench = new Workbench(Problem);

        Assert.Equal(0, Run(() => bench).Snapshots);
    }

    [Fact]
    public void Every_satellite_has_ants_in_the_first_round() => Assert.Equal(
        Problem.Orbits.Select(orbit => orbit.Satellite).Distinct(),
        new ColonySearch(Problem, Options).Iterate(null).First().Orders.Select(order => order.Satellite).Distinct());

    [Fact]
    public void Ants_keep_scarce_storage_for_later_targets_that_are_worth_more()
    {
        var problem = new Problem(Sample.Instance(
            [Sample.Satellite() with { Storage = 30 }],
            Enumerable.Range(0, 40).Select(number => Sample.Target($"T{number}", number < 35 ? 1 : 9)),
            Enumerable.Range(0, 40).Select(number => new Window(0, number, 0, 200 * number, (200 * number) + 5, 0))));

        // The first task is forced on every ant.
        Assert.Equal(46, new ColonySearch(problem, Options with { Iterations = 40 }).RunToEnd(problem).BestProfit);
    }

    [ReferenceFact]
    public void Merging_earns_more_on_c9()
    {
        var problem = new Problem(InstanceFile.Read(ReferenceData.PathOf("instances/c9.json.gz")));
        double MeanProfit(Algorithm algorithm) => Enumerable.Range(1, 3).Average(seed =>
            new ColonySearch(problem, new() { Algorithm = algorithm, Seed = seed, Iterations = 20 })
                .RunToEnd(problem).BestProfit);

        Assert.True(MeanProfit(Algorithm.IacoTm) > MeanProfit(Algorithm.Iaco));
    }

    private static (ISearch Search, int Snapshots) Run(Func<Workbench> nextBench)
    {
        var search = new ColonySearch(Problem, Options);
        int snapshots = 0;
        while (!search.IsFinished)
        {
            search.Step(order =>
            {
                snapshots += order is AntOrder { News.Snapshot: not null } ? 1 : 0;
                return order.Run(nextBench(), CancellationToken.None);
            });
        }

        return (search, snapshots);
    }
}
