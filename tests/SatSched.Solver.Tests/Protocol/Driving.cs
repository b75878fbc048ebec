using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Tests.Protocol;

/// <summary>Drives a search on the test's own thread.</summary>
internal static class Driving
{
    /// <summary>One satellite and one orbit, with a target for each window.</summary>
    public static Problem Pass(params (double StartS, double EndS, double RollDeg, int Priority)[] windows) =>
        new(Sample.Instance(
            [Sample.Satellite()],
            windows.Select((window, index) => Sample.Target($"T{index}", window.Priority)),
            windows.Select((window, index) => new Window(0, index, 0, window.StartS, window.EndS, window.RollDeg))));

    public static void Step(this ISearch search, Func<WorkOrder, WorkReply> run)
    {
        foreach (var round in search.Iterate(null))
        {
            foreach (var (slot, order) in round.Orders.Index())
            {
                round.Replies[slot] = run(order);
            }
        }
    }

    public static void Step(this ISearch search, Workbench bench) =>
        search.Step(order => order.Run(bench, CancellationToken.None));

    public static ISearch RunToEnd(this ISearch search, Problem problem)
    {
        var bench = new Workbench(problem);
        while (!search.IsFinished)
        {
            search.Step(bench);
        }

        return search;
    }

    public static int Observations(this ISearch search, Problem problem) =>
        search.Best.Select((plan, satellite) => problem.Planners[satellite].CountObservations(plan)).Sum();

    /// <summary>The whole state, as bytes.</summary>
    public static byte[] Saved(this ISearch search)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        search.Save(writer);
        return bytes.ToArray();
    }
}
