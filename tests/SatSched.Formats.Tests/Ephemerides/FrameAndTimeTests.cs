using System.Globalization;
using SatSched.Core.Geometry;
using SatSched.Formats.Ephemerides;
using SatSched.Formats.Json;

namespace SatSched.Formats.Tests.Ephemerides;

/// <summary>The figures are ERFA 2.0's, by the IAU 2006/2000A model with UT1 = UTC and no polar motion.</summary>
public class FrameAndTimeTests
{
    [Theory]
    [InlineData("GCRF", "1999-06-01T03:00:00", "3000.1153 -3999.7808 5000.1062 5.999414 4.400784 0.100645")]
    [InlineData("EME2000", "1999-06-01T03:00:00", "3000.1160 -3999.7804 5000.1060 5.999414 4.400784 0.100645")]
    [InlineData("ITRF", "1999-06-01T03:00:00", "4877.5301 1099.8638 5000.0000 -1.478354 6.919687 0.100000")]
    [InlineData("GCRF", "2026-04-14T10:20:30", "2989.2533 -4017.3872 4992.4908 6.025995 4.364661 0.084388")]
    [InlineData("EME2000", "2026-04-14T10:20:30", "2989.2540 -4017.3868 4992.4907 6.025995 4.364661 0.084387")]
    [InlineData("ITRF", "2026-04-14T10:20:30", "3155.9276 -3878.1595 5000.0000 5.538396 4.403836 0.100000")]
    [InlineData("GCRF", "2040-10-20T22:00:00", "2983.0242 -4027.1638 4988.3383 6.040248 4.345066 0.076195")]
    [InlineData("EME2000", "2040-10-20T22:00:00", "2983.0248 -4027.1634 4988.3382 6.040248 4.345066 0.076194")]
    [InlineData("ITRF", "2040-10-20T22:00:00", "3001.8100 -3998.6419 5000.0000 5.706422 4.183820 0.100000")]
    [InlineData("ICRF", "2026-04-14T10:20:30", "2989.2533 -4017.3872 4992.4908 6.025995 4.364661 0.084388")]
    [InlineData("ITRF-2014", "2026-04-14T10:20:30", "3155.9276 -3878.1595 5000.0000 5.538396 4.403836 0.100000")]
    [InlineData("teme", "2026-04-14T10:20:30", "3000 -4000 5000 6 4.4 0.1")]
    public void Each_frame_gives_the_state_within_a_few_metres(string frame, string utc, string state)
    {
        double[] all = [.. state.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        Motion given = new(new(all[0], all[1], all[2]), new(all[3], all[4], all[5]));

        var teme = Frames.ToTeme(Frames.Named(frame)!.Value, given, Earth.DaysSinceJ2000(UtcTime.Parse(utc)!.Value));

        Assert.InRange((teme.Position - new Vector(3000, -4000, 5000)).Length, 0, 0.004);
        Assert.InRange((teme.Velocity - new Vector(6, 4.4, 0.1)).Length, 0, 5e-6);
    }

    [Theory]
    [InlineData("TAI", "1985-07-01T00:00:21", "1985-06-30T23:59:59")]
    [InlineData("TAI", "1985-07-01T00:00:23", "1985-07-01T00:00:00")]
    [InlineData("GPS", "2017-01-01T00:00:16", "2016-12-31T23:59:59")]
    [InlineData("GPS", "2017-01-01T00:00:17.5", "")]
    [InlineData("TT", "2017-01-01T00:01:09.184", "2017-01-01T00:00:00")]
    [InlineData("TAI", "2026-04-14T00:00:37", "2026-04-14T00:00:00")]
    [InlineData("TT", "2026-04-14T00:01:09.184", "2026-04-14T00:00:00")]
    [InlineData("GPS", "2026-04-14T00:00:18", "2026-04-14T00:00:00")]
    [InlineData("utc", "2026-04-14T00:00:00", "2026-04-14T00:00:00")]
    public void Each_clock_gives_utc_on_both_sides_of_a_leap_second(string system, string shown, string utc) =>
        Assert.Equal(UtcTime.Parse(utc), TimeSystem.Named(system)!.ToUtc(UtcTime.Parse(shown)!.Value));
}
