using SatSched.Core;
using SatSched.Formats.Elements;
using SatSched.Formats.Tables;

namespace SatSched.Formats.Tests.Tables;

public class StationAndOutageTests
{
    private const string Stations = "id,latDeg,lonDeg,minElevationDeg,antennas,setupS\nSvalbard,78.2,15.4,7,2,60";
    private const string Outages = "id,fromUtc,toUtc\nKESTREL-1,2026-04-14T05:00:00Z,2026-04-14T08:00:00Z";

    private static readonly List<CatalogEntry> Catalog =
        ElementFile.Read(Path.Combine(ReferenceData.Checkout, "examples", "orbits.tle"), Assert.Fail);

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(Stations)]
    [InlineData("Station;Lat;Lon;Elevation mask;Antennas;Setup\nSvalbard;78°12'N;15,4;7;2;60")]
    [InlineData("""
        {"type":"Feature","properties":{"name":"Svalbard","minElevationDeg":7,"antennas":2,"setupS":60},
         "geometry":{"type":"Point","coordinates":[15.4,78.2,500]}}
        """)]
    [InlineData("""
        <kml><Placemark><name>Svalbard</name><Point><coordinates>15.4,78.2</coordinates></Point><ExtendedData>
        <SimpleData name="minElevationDeg">7</SimpleData><SimpleData name="antennas">2</SimpleData>
        <SimpleData name="setupS">60</SimpleData></ExtendedData></Placemark></kml>
        """)]
    public void Stations_are_read_like_targets(string text) => Assert.Equal(
        new() { Id = "Svalbard", LatDeg = 78.2, LonDeg = 15.4, MinElevationDeg = 7, Antennas = 2, SetupS = 60 },
        Assert.Single(StationTable.Parse(text.Utf8(), "stations", Assert.Fail)));

    [Fact]
    public void A_place_alone_has_the_defaults() => Assert.True(
        StationTable.Parse("lat,lon\n1,2".Utf8(), "stations", Assert.Fail)
            is [{ Id: "G1", MinElevationDeg: 5, Antennas: 1, SetupS: 0 }]);

    [Fact]
    public void A_row_of_sums_gets_a_warning()
    {
        Assert.Single(StationTable.Parse($"{Stations}\nTotal,78.2,15.4,7,2,60".Utf8(), "stations", _warnings.Add));

        Assert.Contains("line 3: 'Total' is taken for a total", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(",2,", ",1.5,", "line 2: antennas is '1.5', which is not a count")]
    [InlineData(",7,", ",97,", "line 2: minElevationDeg is 97")]
    [InlineData("antennas", "antenas", "did you mean 'antennas'?")]
    [InlineData(",60", ",60\nSvalbard,1,2,,,", "line 3: the id 'Svalbard' is already used on line 2")]
    [InlineData(Stations, "id,wkt\nA,\"POLYGON ((0 0, 1 0, 1 1))\"", "the station 'A' must be one point")]
    public void A_faulty_station_is_refused(string part, string fault, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(
            () => StationTable.Parse(Stations.With(part, fault).Utf8(), "s", _warnings.Add)).Message);

    [Theory]
    [InlineData("KESTREL-1", "KESTREL-1")]
    [InlineData("kestrel-1", "KESTREL-1")]
    [InlineData("svalbard", "Svalbard")]
    public void An_outage_has_the_id_of_what_it_names(string name, string id) => Assert.Equal(
        new(id, Sample.Epoch.AddHours(5), Sample.Epoch.AddHours(8)),
        Assert.Single(OutagesOf(Outages.With("KESTREL-1", name), "Svalbard")));

    [Theory]
    [InlineData("KESTREL-2", "'KESTREL-2' is not in the fleet")]
    [InlineData("Svalbard", "'Svalbard' is no satellite, and no stations are given")]
    public void An_outage_of_what_is_not_planned_gets_a_warning(string name, string warning)
    {
        Assert.Empty(OutagesOf(Outages.With("KESTREL-1", name)));
        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Fact]
    public void A_day_without_outages_may_keep_its_table() => Assert.Empty(OutagesOf("id,fromUtc,toUtc\n"));

    [Theory]
    [InlineData("KESTREL-1", "KESTRAL-1", "did you mean 'KESTREL-1'?")]
    [InlineData("KESTREL-1", "Kiruna", "there is no satellite or station 'Kiruna'")]
    [InlineData("T08", "T04", "toUtc must be after fromUtc")]
    [InlineData("14T08:00:00Z", "15", "may mean that day's start or its end")]
    [InlineData("2026-04-14T05:00:00Z", "", "fromUtc is blank")]
    public void A_faulty_outage_is_refused(string part, string fault, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => OutagesOf(Outages.With(part, fault), "Svalbard")).Cause);

    [Theory]
    [InlineData("yes", true)]
    [InlineData("TRUE", true)]
    [InlineData("0", false)]
    public void A_fleet_has_its_recorder_and_downlink(string cell, bool sees)
    {
        string text = $"id,storage,initialStorage,downlinkPerS,contactGapS,seesThroughCloud\n"
            + $"OSPREY,9,4,0.5,0,{cell}\nPLOVER,,,0,,";

        var fleet = FleetTable.Parse(text.Utf8(), "fleet", Catalog, _warnings.Add);

        Assert.True(fleet[0].Satellite is { Storage: 9, InitialStorage: 4, DownlinkPerS: 0.5, ContactGapS: 0 });
        Assert.Equal((sees, null), (fleet[0].Satellite.SeesThroughCloud, fleet[1].Satellite.DownlinkPerS));
    }

    [Fact]
    public void A_target_has_the_terms_of_its_worth() => Assert.True(
        TargetTable.Parse(
            "lat,lon,halfLifeH,lossPerDeg,maxOffNadirDeg,maxCloudPercent,repeatH\n1,2,6,0.01,20,30%,12".Utf8(),
            "t",
            Assert.Fail)
            is [{ HalfLifeH: 6, LossPerDeg: 0.01, MaxOffNadirDeg: 20, MaxCloudPercent: 30, RepeatH: 12 }]);

    [Theory]
    [InlineData("repeat", "did you mean 'repeatH'?")]
    [InlineData("Max cloud percent", "none of its cells is a number")]
    public void An_older_table_of_targets_is_not_refused_for_a_heading_like_those(string heading, string warning)
    {
        var targets = TargetTable.Parse($"lat,lon,{heading}\n1,2,low".Utf8(), "t", _warnings.Add);

        Assert.Equal(new() { Id = "T1", LatDeg = 1, LonDeg = 2 }, Assert.Single(targets));
        Assert.Contains(warning, _warnings[0]);
    }

    private Outage[] OutagesOf(string text, params string[] stations) =>
        [.. new OutageTable(Catalog, ["KESTREL-1"], stations).Parse(text.Utf8(), "outages", _warnings.Add)];
}
