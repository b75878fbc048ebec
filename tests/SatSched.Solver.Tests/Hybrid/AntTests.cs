using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;
using SatSched.Solver.Rolling;

namespace SatSched.Solver.Tests.Hybrid;

public class AntTests
{
    private static readonly Problem ThreeSeeOneTarget = new(Sample.Instance(
        [.. "ABC".Select(id => Sample.Satellite(id.ToString()))],
        [Sample.Target("T", 7)],
        [.. Enumerable.Range(0, 3).Select(satellite => new Core.Window(satellite, 0, 0, 0, 5, 0))]));

    private static readonly PricedLimits Limits = new(ThreeSeeOneTarget);

    private static readonly Sweep Settling = new(1, 0, 1e9, 0, 1, 0, true, true, 0, 7, 1);

    private readonly Ant _ant = new(0, ThreeSeeOneTarget, Limits, Limits.OpeningPrices());

    [Fact]
    public void Of_satellites_rebuilt_together_exactly_one_keeps_a_shared_target()
    {
        Assert.Equal([1, 1, 1], StripsAfterVisiting(0, 1, 2));
        Assert.Equal([0, 0, 1], StripsAfterVisiting(0, 1, 2));
        Assert.Equal([0, 0, 1], StripsAfterVisiting(0, 1, 2));
    }

    [Fact]
    public void A_target_is_left_to_a_satellite_that_is_not_being_rebuilt()
    {
        StripsAfterVisiting(0, 1, 2);

        Assert.Equal([1, 0, 0], StripsAfterVisiting(1, 2));
    }

    [Fact]
    public void A_path_stays_in_the_window_for_ten_sweeps_or_until_phase_two()
    {
        StripsAfterVisiting(0);
        Assert.Equal([0, 10], Visit(0)[0].Recent.Items.ToArray());

        _ant.ForgetPaths();
        Assert.Empty(Visit(0)[0].Recent.Items.ToArray());
    }

    private ConstructionOrder[] Visit(params int[] satellites) =>
        _ant.Visit(satellites, Settling, new WindowPheromone(ThreeSeeOneTarget));

    private int[] StripsAfterVisiting(params int[] satellites)
    {
        foreach (var order in Visit(satellites))
        {
            _ant.Absorb((ConstructionReply)order.Run(new Workbench(ThreeSeeOneTarget), default));
        }

        return [.. _ant.Plans.Select(plan => plan.As<Strip>().Length)];
    }
}
