using SatSched.Actors;

namespace SatSched.Cluster.Tests.Search;

public class SearchTraceTests
{
    [Fact]
    public void An_hour_of_changes_thins_to_a_few_hundred_points_and_keeps_the_ends()
    {
        var trace = new SearchTrace();
        for (int step = 0; step <= 360_000; step++)
        {
            trace.Record(new SearchProgress(step / 100.0, step, step, null));
        }

        var points = trace.EndingWith(new SearchProgress(3601, 360_001, 360_000, null));

        Assert.InRange(points.Length, 150, 300);
        Assert.Equal([0, 3600, 3601], [points[0].Seconds, points[^2].Seconds, points[^1].Seconds]);
    }

    [Fact]
    public void Only_changes_of_profit_or_bound_are_kept()
    {
        var trace = new SearchTrace();
        SearchProgress[] seen = [new(1, 1, 5, null), new(2, 2, 5, null), new(3, 3, 5, 9), new(4, 4, 5, 9)];
        Array.ForEach(seen, trace.Record);

        Assert.Equal([1, 3, 4], trace.EndingWith(seen[^1]).Select(point => point.Seconds));
    }
}
