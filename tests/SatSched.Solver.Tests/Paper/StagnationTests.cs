using SatSched.Solver.Paper;

namespace SatSched.Solver.Tests.Paper;

public class StagnationTests
{
    [Fact]
    public void A_perturbation_needs_repeats_running_and_then_counts_afresh() =>
        Assert.Equal([5, 7], Firing(new(2, null, 99), verdict => verdict.Perturbs, 9, 9, 5, 5, 5, 5, 5, 6, 6));

    [Fact]
    public void Phase_two_starts_once_counting_from_the_last_new_best() =>
        Assert.Equal([5], Firing(new(null, 2, 99), verdict => verdict.EntersPhaseTwo, 5, 4, 6, 3, 6, 7, 1, 1, 1));

    [Fact]
    public void Rounding_is_no_new_best() =>
        Assert.Equal([1, 3], Firing(new(null, null, 99), verdict => verdict.IsNewBest, 0.3, 0.1 + 0.2, 0.31));

    [Fact]
    public void The_stop_counts_through_the_change_of_phase()
    {
        var stagnation = new Stagnation(null, 2, 3);

        Assert.Equal([4], Firing(stagnation, _ => stagnation.ShouldStop, 5, 4, 4, 4));
    }

    private static int[] Firing(Stagnation stagnation, Func<Verdict, bool> fires, params double[] profits) =>
        [.. Enumerable.Range(1, profits.Length).Where(iteration => fires(stagnation.Record(profits[iteration - 1])))];
}
