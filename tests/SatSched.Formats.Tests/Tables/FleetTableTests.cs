using SatSched.Core;
using SatSched.Formats.Elements;
using SatSched.Formats.Tables;
using SatSched.Formats.Tests.Elements;

namespace SatSched.Formats.Tests.Tables;

public class FleetTableTests
{
    private static readonly List<CatalogEntry> Satellites = ElementFile.Parse(
        string.Concat(new[] { "KITE 1", "SWIFT", "SWIFT" }.Select((name, index) =>
            $"{name}\n{ElementFileTests.Set.Replace("80001", $"8000{index}")}")),
        "orbits",
        _ => { });

    private readonly List<string> _warnings = [];

    [Fact]
    public void Every_column_reaches_its_field()
    {
        var satellite = Assert.Single(Parse(
            "id,fovDeg,maxRollDeg,slewRateDegPerS,settleS,maxOnS,storagePerS,energyPerS,energyPerDeg,storage,"
            + "storagePerOrbit,energyPerOrbit,maxObservationsPerOrbit\nKITE 1,1,2,3,4,5,6,7,8,9,10,11,12.0"));

        Assert.Empty(_warnings);
        Assert.Equal(
            new Satellite
            {
                Id = "KITE 1",
                FovDeg = 1,
                MaxRollDeg = 2,
                SlewRateDegPerS = 3,
                SettleS = 4,
                MaxOnS = 5,
                StoragePerS = 6,
                EnergyPerS = 7,
                EnergyPerDeg = 8,
                Storage = 9,
                StoragePerOrbit = 10,
                EnergyPerOrbit = 11,
                MaxObservationsPerOrbit = 12,
            },
            satellite);
    }

    [Fact]
    public void An_absent_sensor_figure_is_the_default_and_an_absent_limit_is_none()
    {
        var satellite = Assert.Single(Parse("satellite;fov;storage\nKITE 1;2,5;"));

        Assert.Equal(
            (2.5, 30, null, null),
            (satellite.FovDeg, satellite.MaxRollDeg, satellite.Storage, satellite.EnergyPerOrbit));
        Assert.EndsWith("not given: maxRollDeg, slewRateDegPerS, settleS, maxOnS", Assert.Single(_warnings));
    }

    [Fact]
    public void Rows_select_satellites_by_name_or_number_in_their_own_order() => Assert.Equal(
        ["SWIFT (80002)", "KITE 1", "SWIFT (80001)"],
        Parse("id\n80002\nkite  1\nSWIFT (80001)").Select(satellite => satellite.Id));

    [Theory]
    [InlineData("id\nKITE-1", "line 2", "the nearest name is 'KITE 1'")]
    [InlineData("id\nSWIFT", "line 2", "'SWIFT (80001)' or 'SWIFT (80002)'")]
    [InlineData("id\nKITE 1\n80000", "line 3", "already listed on line 2")]
    [InlineData("id,storagePerOrbt\nKITE 1,5", "line 1", "did you mean 'storagePerOrbit'")]
    [InlineData("id,slewRateDegPerS\nKITE 1,0", "line 2", "above 0")]
    [InlineData("id,maxObservationsPerOrbit\nKITE 1,2.5", "line 2", "not a count")]
    public void A_fault_is_refused_with_its_line(string text, string place, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Parse(text));

        Assert.Equal(place, fault.Place);
        Assert.Contains(cause, fault.Cause);
    }

    private Satellite[] Parse(string text) =>
        [.. FleetTable.Parse(text.Utf8(), "f", Satellites, _warnings.Add).Select(spacecraft => spacecraft.Satellite)];
}
