using SatSched.Core.Geometry;

namespace SatSched.Orbits.Tests;

public class GeometryTests
{
    [Fact]
    public void Sidereal_time_matches_the_worked_example_in_Vallado()
    {
        double days = Earth.DaysSinceJ2000(new DateTimeOffset(1992, 8, 20, 12, 14, 0, TimeSpan.Zero));

        Assert.Equal(152.578788, (double.RadiansToDegrees(Earth.SiderealAngle(days)) + 360) % 360, 1e-6);
    }

    [Theory]
    [InlineData(3, 20, 14, 46, 0)]
    [InlineData(6, 21, 8, 24, 23.44)]
    [InlineData(12, 21, 20, 50, -23.44)]
    public void The_Sun_marks_the_seasons_of_2026(int month, int day, int hour, int minute, double declinationDeg)
    {
        var sun = Sun.EarthFixed(Earth.DaysSinceJ2000(new(2026, month, day, hour, minute, 0, TimeSpan.Zero)));

        Assert.Equal(declinationDeg, double.RadiansToDegrees(sun.Latitude), 0.01);

        // On these days the equation of time stays under eight minutes, or two degrees.
        Assert.Equal(15 * (12 - hour - (minute / 60.0)), double.RadiansToDegrees(sun.Longitude), 2.0);
    }

    [Theory]
    [InlineData(0, 90, 0, 6378.137, 0)]
    [InlineData(-90, 10, 0, 0, -6356.752314)]
    [InlineData(45, 0, 4517.590879, 0, 4487.348409)]
    public void A_site_lies_on_the_ellipsoid(double latDeg, double lonDeg, double x, double y, double z) =>
        Assert.InRange((Site.At(latDeg, lonDeg).Position - new Vector(x, y, z)).Length, 0, 1e-6);
}
