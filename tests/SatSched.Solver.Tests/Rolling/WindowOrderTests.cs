using SatSched.Solver.Rolling;

namespace SatSched.Solver.Tests.Rolling;

public class WindowOrderTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(1000)]
    public void Windows_are_ordered_by_start_and_ranked_by_end_however_mixed_they_come(int spreadS)
    {
        var random = new Random(spreadS);
        RollWindow[] windows =
        [
            .. from target in Enumerable.Range(0, 500)
               let startS = target + random.Next(spreadS)
               select new RollWindow(target, startS, startS + 1 + random.Next(spreadS), -1, 1, 0),
        ];
        var expected = windows.OrderBy(each => (each.StartS, each.EndS, each.Target)).ToArray();

        int[] endRanks = WindowOrder.Sort(windows);

        Assert.Equal(expected, windows);
        Assert.Equal(expected.OrderBy(each => each.EndS), windows.Zip(endRanks).OrderBy(each => each.Second)
            .Select(each => each.First));
    }
}
