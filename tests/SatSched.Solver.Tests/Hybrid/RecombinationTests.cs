using SatSched.Core;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Tests.Hybrid;

public class RecombinationTests
{
    // At each of three times far apart, one satellite chooses between two targets. It sees T0 twice.
    private static readonly (int Target, double StartS, double RollDeg)[] Windows =
        [(0, 0, 20), (1, 0, -20), (2, 1000, 20), (0, 1000, -20), (3, 2000, 20), (4, 2000, -20)];

    private static readonly double[] Priorities = [9, 2, 1, 7, 3];

    [Fact]
    public void It_takes_the_parts_that_gain_together_from_a_schedule_that_earns_less()
    {
        var problem = ProblemOf(Sample.Satellite());

        var mixed = new Recombination(problem).Of([Plan(0, 2, 4)], [Plan(1, 3, 5)]);

        Assert.Equal([Plan(1, 3, 4)], mixed);
    }

    [Fact]
    public void A_mix_that_overruns_a_resource_is_not_made()
    {
        var problem = ProblemOf(Sample.Satellite() with { Storage = 10 });

        var mixed = new Recombination(problem).Of([Plan(0, 2)], [Plan(1, 4)]);

        Assert.Equal([Plan(0, 2)], mixed);
    }

    [Fact]
    public void The_cut_costs_as_little_as_the_best_of_all_partings()
    {
        const int Nodes = 7;
        var cut = new MinimumCut();
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            (int From, int To, double Cost)[] edges = [.. Enumerable.Range(0, 25)
                .Select(_ => (random.Next(Nodes + 2), random.Next(Nodes + 2), random.Next(1, 9) / 4.0))];
            cut.Reset(Nodes);
            Array.ForEach(edges, edge => cut.Add(edge.From, edge.To, edge.Cost));

            cut.Solve();

            Assert.Equal(
                Enumerable.Range(1 << Nodes, 1 << Nodes).Min(bits => CostOf(node => ((bits >> node) & 1) == 1)),
                CostOf(cut.IsWithSource));

            double CostOf(Func<int, bool> isWithSource) =>
                edges.Where(edge => isWithSource(edge.From) && !isWithSource(edge.To)).Sum(edge => edge.Cost);
        }
    }

    private static Problem ProblemOf(Satellite satellite) => new(Sample.Instance(
        [satellite],
        Priorities.Select((priority, index) => Sample.Target($"T{index}", priority)),
        Windows.Select(each => new Window(0, each.Target, 0, each.StartS, each.StartS + 5, each.RollDeg))));

    private static SatellitePlan Plan(params int[] windows) => SatellitePlan.Of<Strip>(
        [.. windows.Select(at => new Strip(0, Windows[at].StartS, Windows[at].StartS + 5, Windows[at].RollDeg))]);
}
