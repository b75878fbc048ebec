using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Paper;
using SatSched.Solver.Rolling;
using SatSched.Solver.Tests.Protocol;

namespace SatSched.Solver.Tests.Paper;

public class MultiTaskMergingTests
{
    [Fact]
    public void Every_run_of_consecutive_windows_is_a_task() =>
        Assert.Equal(["1", "12", "123", "2", "23", "3"], Runs(true, (0, 5, 0, 1), (6, 11, 1, 1), (12, 17, 2, 1)));

    [Fact]
    public void No_run_skips_a_window() =>
        Assert.Equal(["1", "2", "3"], Runs(true, (0, 5, 0, 1), (6, 11, 20, 1), (12, 17, 0, 1)));

    [Fact]
    public void No_run_outlasts_the_on_time() =>
        Assert.Equal(["1", "12", "2", "23", "3"], Runs(true, (0, 5, 0, 1), (115, 120, 0, 1), (116, 121, 0, 1)));

    [Fact]
    public void Without_merging_each_window_stands_alone() =>
        Assert.Equal(["1", "2"], Runs(false, (0, 5, 0, 1), (6, 11, 1, 1)));

    [Fact]
    public void A_task_has_the_weighted_roll_or_either_edge_and_the_data_ratio() => Assert.Equal(
        ((double[])[11.5, 9.5, 12.5]).Select(roll => new MergedTask(new Strip(0, 0, 20, roll), 0, 2, 0.5)),
        Pairs(new Window(0, 0, 0, 0, 5, 10), new Window(0, 1, 0, 15, 20, 12)));

    [Fact]
    public void Each_roll_meets_every_resolution_requirement() => Assert.Equal(
        [10.5, 9.75],
        Pairs(new Window(0, 0, 0, 0, 5, 10, 9.75, 10.5), new Window(0, 1, 0, 6, 9, 12)).Select(t => t.Strip.RollDeg));

    [Fact]
    public void A_nested_window_does_not_shorten_the_task() =>
        Assert.Equal(30, Pairs(new Window(0, 0, 0, 0, 30, 0), new Window(0, 1, 0, 5, 10, 0))[0].Strip.EndS);

    private static MergedTask[] Pairs(params Window[] windows)
    {
        var instance = Sample.Instance([Sample.Satellite()], [Sample.Target("a", 1), Sample.Target("b", 3)], windows);
        return Array.FindAll(MultiTaskMerging.TasksOf(new Problem(instance), 0, true), task => task.Count == 2);
    }

    private static IEnumerable<string> Runs(bool merging, params (double, double, double, int)[] windows) =>
        MultiTaskMerging.TasksOf(Driving.Pass(windows), 0, merging)
            .Select(task => string.Concat(Enumerable.Range(task.First + 1, task.Count)))
            .Distinct();
}
