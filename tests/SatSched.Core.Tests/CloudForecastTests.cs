using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Core.Tests;

public class CloudForecastTests
{
    [Theory]
    [InlineData(-50, 20)]
    [InlineData(100, 20)]
    [InlineData(150, 35)]
    [InlineData(300, 80)]
    [InlineData(375, 20)]
    [InlineData(9000, 0)]
    public void Cloud_is_linear_between_its_times_and_constant_beyond_them(double timeS, double percent) =>
        Assert.Equal(percent, new CloudSeries(0, 0, [100, 300, 400], [20, 80, 0]).PercentAt(timeS), 1e-12);

    [Fact]
    public void A_place_has_the_nearest_forecast_within_300_km()
    {
        var random = new Random(5);
        (double Lat, double Lon) Somewhere() => (60 + (30 * random.NextDouble()), (360 * random.NextDouble()) - 180);
        var forecast = Of([.. Enumerable.Range(0, 150).Select(_ => Somewhere())]);
        int clear = 0;

        for (int round = 0; round < 1000; round++)
        {
            var (latDeg, lonDeg) = Somewhere();
            var up = Site.At(latDeg, lonDeg).Up;
            double KmTo(CloudSeries place) => 6371 * Math.Acos(Site.At(place.LatDeg, place.LonDeg).Up.Dot(up));
            var nearest = forecast.Places.Where(place => KmTo(place) <= 300).MinBy(KmTo);

            Assert.Same(nearest, forecast.Over(up));
            clear += nearest is null ? 1 : 0;
        }

        Assert.InRange(clear, 100, 900);
    }

    [Fact]
    public void The_first_listed_wins_a_tie()
    {
        var random = new Random(7);
        (double Lat, double Lon)[] grid =
            [.. from lat in new[] { -1.0, 0, 1 } from lon in new[] { 178.0, 179, -180, 180, -179 } select (lat, lon)];
        for (int round = 0; round < 50; round++)
        {
            random.Shuffle(grid);
            var forecast = Of(grid);

            Assert.Same(
                forecast.Places.First(place => place is { LatDeg: 1, LonDeg: 178 or 179 }),
                forecast.Over(Site.At(0.9, 178.5).Up));
            Assert.Same(
                forecast.Places.First(place => place is { LatDeg: 0 or -1, LonDeg: 180 or -180 }),
                forecast.Over(Site.At(-0.5, 180).Up));
        }
    }

    [Fact]
    public void Beyond_300_km_the_sky_is_clear()
    {
        const double degreeKm = 6371 * Math.PI / 180;
        var forecast = Of((10, 20));

        Assert.NotNull(forecast.Over(Site.At(10 + (299.99 / degreeKm), 20).Up));
        Assert.Null(forecast.Over(Site.At(10 + (300.01 / degreeKm), 20).Up));
        Assert.Null(Of().Over(Site.At(10, 20).Up));
    }

    private static CloudForecast Of(params (double Lat, double Lon)[] places) =>
        new([.. places.Select(place => new CloudSeries(place.Lat, place.Lon, [0], [50]))]);
}
