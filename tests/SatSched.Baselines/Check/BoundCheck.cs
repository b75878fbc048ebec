using SatSched.Actors;
using SatSched.Baselines.Flight;
using SatSched.Core;
using SatSched.Solver;

namespace SatSched.Baselines.Check;

/// <summary>What <c>hybrid</c> and the exact model each make of one case. All schedules are verified.</summary>
/// <param name="Case">The instance.</param>
/// <param name="Hybrid">With the bound under test.</param>
/// <param name="Exact">Optimal, unless the exact model ran out of time.</param>
/// <param name="RelaxedProfit">What a valid schedule earns without the squeeze.</param>
internal sealed record BoundCheck(BoundCase Case, Schedule Hybrid, Schedule Exact, double RelaxedProfit)
{
    private const double ExactLimitS = 60;

    // For the order in which priorities are summed.
    private const double Rounding = 1e-9;

    public bool IsOptimumProven => Exact.UpperBound <= Exact.Profit + Rounding;

    public bool IsHybridOptimal => Exact.UpperBound <= Hybrid.Profit + Rounding;

    /// <summary>Without the squeeze, a valid schedule earns more than any can with it.</summary>
    public bool Binds => RelaxedProfit > Exact.UpperBound + Rounding;

    /// <summary>Whether profit &lt;= optimum &lt;= upper bound, as far as the optimum is known.</summary>
    public bool Holds => !(Hybrid.Profit > Exact.UpperBound + Rounding) && Exact.Profit <= Hybrid.UpperBound + Rounding;

    public static async Task<BoundCheck> RunAsync(LocalSolver solver, int seed, int iterations)
    {
        var sample = BoundCase.From(seed);
        return new BoundCheck(
            sample,
            await SearchAsync(solver, sample.Instance, seed, iterations),
            ExactSearch.Solve(sample.Instance, ExactLimitS, threads: 1, seed),
            (await SearchAsync(solver, sample.Relaxed, seed, 10)).Profit);
    }

    /// <summary>On a case of <see cref="FlightCases"/>.</summary>
    public static async Task<BoundCheck> RunFlightAsync(LocalSolver solver, int seed, int iterations)
    {
        var sample = FlightCases.From(seed);
        return new BoundCheck(
            sample,
            await SearchAsync(solver, sample.Instance, seed, iterations),
            FlightModel.Solve(sample.Instance, ExactLimitS),
            FlightModel.Solve(sample.Relaxed, ExactLimitS).Profit);
    }

    public override string ToString() =>
        $"seed {Case.Seed}, {Case.Limit}: hybrid {Hybrid.Profit} to {Hybrid.UpperBound}, "
        + $"exact {Exact.Profit} to {Exact.UpperBound}";

    private static async Task<Schedule> SearchAsync(LocalSolver solver, Instance instance, int seed, int iterations) =>
        (await solver.SolveAsync(instance, new SearchOptions { Seed = seed, Iterations = iterations }))
        .Schedule.VerifiedFor(instance);
}
