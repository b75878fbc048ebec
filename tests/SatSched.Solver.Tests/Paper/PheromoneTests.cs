using SatSched.Solver.Numerics;
using SatSched.Solver.Paper;

namespace SatSched.Solver.Tests.Paper;

public class PheromoneTests
{
    [Fact]
    public void Lazy_evaporation_agrees_with_a_full_matrix()
    {
        const int Tasks = 12;
        var random = new Random(1);
        var matrix = Enumerable.Range(Pheromone.Nest, Tasks)
            .SelectMany(_ => Enumerable.Range(0, Tasks), (a, b) => (a, b))
            .ToDictionary(edge => edge, _ => 1.0);
        var pheromone = Pheromone.Initial;
        for (int iteration = 1; iteration <= 60; iteration++)
        {
            double rho = iteration == 40 ? 1 : random.NextDouble() / 2, deposit = random.NextDouble();
            int[] path = [.. Enumerable.Range(0, Tasks).Where(_ => random.Next(3) == 0)];
            pheromone = pheromone.After(new PheromoneUpdate(rho, new(path), deposit, null, false));
            matrix = matrix.ToDictionary(edge => edge.Key, edge => Math.Max(Pheromone.Floor, edge.Value * (1 - rho)));
            foreach (var edge in path.Prepend(Pheromone.Nest).Zip(path))
            {
                matrix[edge] += deposit;
            }

            Assert.All(matrix, edge => Assert.Equal(edge.Value, pheromone.LevelOf(edge.Key.a, edge.Key.b), 1e-8));
        }
    }

    [Theory]
    [InlineData(1, false, 1.0 / 11, 8.0 / 11, 2.0 / 11)]
    [InlineData(2, false, 1.0 / 35, 32.0 / 35, 2.0 / 35)]
    [InlineData(1, true, 0, 1, 0)]
    public void The_roulette_weighs_pheromone_to_the_alpha_times_eta(
        double alpha, bool phaseTwo, double first, double second, double third) =>
        AssertShares([first, second, third], TrailTo(1, phaseTwo), alpha);

    [Fact]
    public void With_no_pheromone_on_any_successor_eta_alone_decides() =>
        AssertShares([0.2, 0.4, 0.4], TrailTo(7, phaseTwo: true), alpha: 1);

    // Level 4 on that edge, and 1 or 0 on the rest.
    private static Pheromone TrailTo(int task, bool phaseTwo) =>
        Pheromone.Initial.After(new PheromoneUpdate(Rho: 0, new([task]), Deposit: 3, null, phaseTwo));

    private static void AssertShares(double[] expected, Pheromone pheromone, double alpha)
    {
        const int Spins = 20_000;
        var random = new RandomStream(1);
        var shares = new double[3];
        for (int spin = 0; spin < Spins; spin++)
        {
            Span<Successor> successors = [new(0, 1), new(1, 2), new(2, 2)];
            shares[Roulette.Spin(successors, pheromone, Pheromone.Nest, alpha, ref random)] += 1.0 / Spins;
        }

        Assert.Equal(expected, shares, (a, b) => Math.Abs(a - b) < 0.01);
    }
}
