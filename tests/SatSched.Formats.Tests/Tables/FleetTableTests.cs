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
    public void Every_column_of_flight_reaches_its_field()
    {
        var fleet = Parse(
            "id,Pointing,maxOffNadirDeg,swathKm,scan km/s,slewAccelDegPerS2,minOnS,minLookDeg,lookSide,batteryWh,"
            + "initialBatteryWh,finalBatteryWh,chargeW,idleW,imagingW,slewW\n"
            + "KITE 1,AGILE,1,2,3,4,5,,,60,7,8,9,10,11,12\n80001,roll,40,,,,,20,Left,,,,,,,");

        Assert.True(fleet[0] is
        {
            IsAgile: true, MaxOffNadirDeg: 1, SwathKm: 2, ScanKmPerS: 3, SlewAccelDegPerS2: 4, MinOnS: 5,
            BatteryWh: 60, InitialBatteryWh: 7, FinalBatteryWh: 8, ChargeW: 9, IdleW: 10, ImagingW: 11, SlewW: 12,
        });
        Assert.True(fleet[1] is { IsAgile: false, MaxRollDeg: 40, MinLookDeg: 20, LookSide: LookSide.Left });
        Assert.EndsWith("not given: fovDeg, slewRateDegPerS, settleS, maxOnS", Assert.Single(_warnings));
    }

    [Fact]
    public void An_agile_satellite_lacks_only_what_it_has_use_for()
    {
        Assert.Equal(30, Parse("id,pointing,settleS\nKITE 1,agile,2")[0].MaxOffNadirDeg);

        Assert.EndsWith("not given: maxOffNadirDeg, slewRateDegPerS, maxOnS", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("pointing", "agile", "energyPerOrbit", "5", "line 2: energyPerOrbit is ignored for an agile satellite")]
    [InlineData("pointing", "agile", "fovDeg", "5", "line 2: fovDeg is ignored for an agile satellite")]
    [InlineData("pointing", "agile", "lookSide", "left", "line 2: lookSide is ignored for an agile satellite")]
    [InlineData("pointing", "agile", "lookSide", "both", null)]
    [InlineData("storage", "5", "swathKm", "10 to 20", "line 2: swathKm is ignored for a rolling satellite")]
    [InlineData("storage", "5", "swathKm", "0", null)]
    [InlineData("storage", "5", "idleW", "20", "line 2: idleW is ignored for a satellite without batteryWh")]
    [InlineData("maxRollDeg", "35", "maxOffNadirDeg", "45", "ignored for a rolling satellite that has maxRollDeg")]
    [InlineData("maxRollDeg", "35", "maxOffNadirDeg", "35", null)]
    [InlineData("storage", "5", "swath", "20", "the column 'swath' is unknown; did you mean 'swathKm'?")]
    [InlineData("storage", "5", "battery", "Li-ion", "did you mean 'batteryWh'?")]
    [InlineData("swathKm", "0", "pointing", "nadir", "'pointing' is not used: none of its cells is one of roll, agile")]
    [InlineData("storage", "5", "Look side", "R", "'Look side' is not used")]
    [InlineData("storage", "5", "Battery (Wh)", "n/a", "'Battery (Wh)' is not used: none of its cells is a number")]
    [InlineData("storage", "5", "pointing,Pointing", "agile,fine", "two columns are headed 'pointing'")]
    public void A_column_that_does_not_apply_or_means_something_else_changes_nothing(
        string kept, string value, string heading, string cell, string? warning)
    {
        var without = Parse($"id,{kept}\nKITE 1,{value}");
        string[] usual = [.. _warnings];

        Assert.Equal(without, Parse($"id,{kept},{heading}\nKITE 1,{value},{cell}"));

        Assert.Contains(warning ?? "none", _warnings.Except(usual).FirstOrDefault() ?? "none");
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
    [InlineData("id,pointing\nKITE 1,agil", "line 2", "pointing is 'agil', which is not one of roll, agile")]
    [InlineData("id,pointing\nKITE 1,agile\n80001,nadir", "line 3", "not one of roll, agile")]
    [InlineData("id,pointing,maxOffNadirDeg\nKITE 1,nimble,40", "line 2", "not one of roll, agile")]
    [InlineData("id,lookSide\nKITE 1,up", "line 2", "not one of both, left, right")]
    [InlineData("id,batteryWh\nKITE 1,big", "line 2", "batteryWh is 'big', which is not a number")]
    [InlineData("id,batteryWh,finalBatteryWh\nKITE 1,5,6", "line 2", "finalBatteryWh is 6 and must be from 0 to 5")]
    [InlineData("id,maxOnS,minOnS\nKITE 1,5,6", "line 2", "minOnS is 6 and must be from 0 to 5")]
    [InlineData("id,maxOffNadirDeg,minLookDeg\nKITE 1,20,25", "line 2", "minLookDeg is 25 and must be from 0 to 20")]
    public void A_fault_is_refused_with_its_line(string text, string place, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Parse(text));

        Assert.Equal(place, fault.Place);
        Assert.Contains(cause, fault.Cause);
    }

    private Satellite[] Parse(string text) =>
        [.. FleetTable.Parse(text.Utf8(), "f", Satellites, _warnings.Add).Select(spacecraft => spacecraft.Satellite)];
}
