using SatSched.Core;
using static SatSched.Orbits.Tests.Scenes;

namespace SatSched.Orbits.Tests;

public class ScenarioTests
{
    private static readonly ElementSet Sinking = Polar with { MeanMotionRevPerDay = 16.4, BStar = 2e-3 };

    private readonly List<string> _warnings = [];

    [Fact]
    public void A_deep_space_satellite_is_skipped_by_name()
    {
        var instance = WithNeighbour(Polar with { MeanMotionRevPerDay = 6.3 }, For(3));

        Assert.StartsWith("satellite 'B' is skipped: its period of 229 minutes", Assert.Single(_warnings));
        Assert.Equal([Imager with { Elements = Polar }], instance.Satellites.ToArray());
        Assert.Equal(WindowsOf(Polar, For(3), Globe(1000)), instance.Windows.ToArray());
    }

    [Fact]
    public void A_satellite_that_decays_within_the_horizon_keeps_its_earlier_windows()
    {
        var windows = WithNeighbour(Sinking, For(72)).Windows.Where(window => window.Satellite == 0).ToList();

        Assert.StartsWith("satellite 'B' decays at about 2026-04-1", Assert.Single(_warnings));
        Assert.InRange(windows.Max(window => window.EndS), 2 * 3600, 48 * 3600);
        Assert.Equal(WindowsOf(Sinking, For(2), Globe(1000)), windows.Where(window => window.EndS <= 2 * 3600));
    }

    [Theory]
    [InlineData(16.4, 2e-3, 3)]
    [InlineData(16.4, 2e-3, 20)]
    [InlineData(16.4, 2e-3, 40)]
    [InlineData(16.4, 2e-3, 3000)]
    [InlineData(15.9, 2e-3, 60)]
    [InlineData(15.9, 2e-3, 400)]
    public void A_satellite_that_decayed_before_the_horizon_stays_down(double revPerDay, double bStar, int daysAgo)
    {
        var fallen = Polar with { MeanMotionRevPerDay = revPerDay, BStar = bStar, Epoch = Start.AddDays(-daysAgo) };

        Assert.Equal([Imager with { Elements = Polar }], WithNeighbour(fallen, For(24)).Satellites.ToArray());
        Assert.Matches("^satellite 'B' is skipped: .* decayed", Assert.Single(_warnings));
    }

    [Fact]
    public void A_satellite_whose_perigee_is_underground_is_not_flown_through_its_apogee()
    {
        var fallen = Polar with { Eccentricity = 0.12, BStar = 0, MeanAnomalyDeg = 0, Epoch = Start.AddMinutes(-148) };

        Assert.Equal([Imager with { Elements = Polar }], WithNeighbour(fallen, For(1)).Satellites.ToArray());
    }

    [Fact]
    public void A_scenario_without_windows_says_so()
    {
        Of([new(Imager, Polar with { InclinationDeg = 0 })], For(2), [At(80, 0)]).ToInstance(_warnings.Add, 1, default);

        Assert.Equal(["no target comes into view in 2 hours; try more hours"], _warnings);
    }

    [Theory]
    [InlineData(0, 10, "hours")]
    [InlineData(double.NaN, 10, "hours")]
    [InlineData(745, 10, "at most 744")]
    [InlineData(24, 91, "Sun")]
    public void A_horizon_out_of_range_is_refused(double hours, double sunDeg, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => WithNeighbour(Polar, new(Start, hours, sunDeg))).Cause);

    private Instance WithNeighbour(ElementSet elements, Horizon horizon) =>
        Of([new(Imager with { Id = "B" }, elements), new(Imager, Polar)], horizon, Globe(1000))
            .ToInstance(_warnings.Add, 2, default);
}
