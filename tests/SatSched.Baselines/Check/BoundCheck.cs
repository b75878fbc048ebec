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

    // The exact model's bound rounds each worth that varies up to a millionth.
    private const double RoundedUp = 3e-5;

    /// <summary>With contacts, the search may reach the exact model's bound where its whole slots do not.</summary>
    public bool IsOptimumProven => Exact.UpperBound <= BestProfit + RoundedUp;

    public bool IsHybridOptimal => Exact.UpperBound <= Hybrid.Profit + RoundedUp;

    public double BestProfit => Math.Max(Exact.Profit, Hybrid.Profit);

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
    public static Task<BoundCheck> RunFlightAsync(LocalSolver solver, int seed, int iterations) =>
        FlyAsync(solver, FlightCases.From(seed), iterations);

    /// <summary>On a case of <see cref="OperationsCases"/>.</summary>
    public static Task<BoundCheck> RunOperationsAsync(LocalSolver solver, int seed, int iterations) =>
        FlyAsync(solver, OperationsCases.From(seed), iterations);

    public override string ToString() =>
        $"seed {Case.Seed}, {Case.Limit}: hybrid {Hybrid.Profit} to {Hybrid.UpperBound}, "
        + $"exact {Exact.Profit} to {Exact.UpperBound}";

    private static async Task<BoundCheck> FlyAsync(LocalSolver solver, BoundCase sample, int iterations) => new(
        sample,
        await SearchAsync(solver, sample.Instance, sample.Seed, iterations),
        FlightModel.Solve(sample.Instance, ExactLimitS),
        FlightModel.BestFound(sample.Relaxed, ExactLimitS).Profit);

    private static async Task<Schedule> SearchAsync(LocalSolver solver, Instance instance, int seed, int iterations) =>
        (await solver.SolveAsync(instance, new SearchOptions { Seed = seed, Iterations = iterations }))
        .Schedule.VerifiedFor(instance);
}
