using System.Globalization;
using SatSched.Actors;
using SatSched.Cli.Terminal;

namespace SatSched.Cli.Tests;

public class ProgressViewTests
{
    [Fact]
    public void An_hours_search_logs_less_than_a_hundred_lines()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        List<string> lines = [];
        var log = new ProgressView.Log(lines.Add);

        for (var tick = 1; tick <= 36_000; tick++)
        {
            log.Report(new SearchProgress(tick / 10.0, tick, 98, 100));
        }

        Assert.InRange(lines.Count, 60, 99);
        Assert.EndsWith("iteration 10: profit 98, bound 100, gap 2.00%", lines[0]);
    }
}
