using SatSched.Core;
using SatSched.Formats.Elements;
using SatSched.Formats.Tables;
using SatSched.Formats.Tests.Elements;

namespace SatSched.Formats.Tests.Tables;

/// <summary>Tables that were not written for this program.</summary>
public class ForeignTableTests
{
    private const string Aligned = "id    lat       lon  priority\n--    ---\nP  -33.8675  -70.125    2.5";
    private const string Records = """[{"id": "P", "place": {"lat": -33.8675, "lng": -70.125}, "priority": 2.5}]""";
    private const string Parts = "id,lat_d,lat_m,lat_s,N/S,lon_d,lon_m,lon_s,E/W,prio\nP,33,52,3,S,70,7,30,W,2.5";
    private const string Pair = "id;coordinates;priority\nP;33°52'03\"S 70°07'30\"W;2.5";
    private const string Flawed = "lat,lon\n1,2\nx,2\n3,4,5\n6,7\n8,\n9,\n10,\n11,\n12,";

    private static readonly Target Port = new() { Id = "P", LatDeg = -33.8675, LonDeg = -70.125, Priority = 2.5 };

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(Aligned)]
    [InlineData(Records)]
    [InlineData(Parts)]
    [InlineData(Pair)]
    [InlineData("id lat lon priority\nP -33.8675 -70.125 2.5")]
    [InlineData("""{"count": 1, "data": [{"id": "P", "lat": -33.8675, "lon": -70.125, "priority": 2.5}]}""")]
    [InlineData("id,lat,,lon,,priority\nP,33.8675,S,70.125,W,2.5")]
    [InlineData("id,lat,lon,LatRef,LonRef,priority\nP,-33.8675,70.125,South,West,2.5")]
    [InlineData("id,Lat,Min,Sec,Hem,Lon,Min,Sec,Hem,priority\nP,33,52,03,s,70,07,30,w,2.5")]
    [InlineData("id,Lat (deg),Lat (min),Lon (deg),Lon (min),priority\nP,-33,52.05,-70,7.5,2.5")]
    [InlineData("id,LATDEG,LATMIN,LATDIR,LONDEG,LONMIN,LONDIR,priority\nP,33,52.05,S,70,7.5,W,2.5")]
    [InlineData("id,Latitude (°S),Longitude (°W),priority\nP,33.8675,70.125,2.5")]
    [InlineData("id,Summit Latitude,Summit Longitude,Priority (1-12)\nP,-33.8675,-70.125,2.5")]
    [InlineData("ID;Breite;Länge;Priorität\nP;-33,8675;-70,125;2,5")]
    [InlineData("id,decimalLatitude,decimalLongitude,priority_score\nP,-33.8675,-70.125,2.5")]
    [InlineData("id,\"Position (lon, lat)\",priority\nP,\"-70.125, -33.8675\",2.5")]
    [InlineData("id;lat lon;priority\nP;-3.38675E1, -70.125;2.5")]
    [InlineData("id;lat lon;priority\nP;-33.8675 DEG, -70.125 DEG;2.5")]
    [InlineData("id;coordinates;priority\nP;70.125w, 33.8675s;2.5")]
    [InlineData("id,lat,Hem,lon,Hem,priority\nP,33.8675s,S,70.125 DEG,W,2.5")]
    [InlineData("id,lat,lon,priority\nP,33-52-03S,070-07-30W,2.5")]
    [InlineData("id,lat,lon,priority\nP,335203S,0700730W,2.5")]
    [InlineData("id,lat,lon,priority\nP,S3352.05,W07007.5,2.5 ± 0.5")]
    [InlineData("id,lat,lon,priority\n,degrees_north,degrees_east,\nP,-33.8675,-70.125,2.5")]
    [InlineData("id,lat,lon,Hemisphere,Customer priority\nP,33.8675,70.125,SW,2.5")]
    [InlineData("id,lat,lat_sign,lon,lon_sign,Priority 1-12\nP,33.8675,-,70.125,-,2.5")]
    [InlineData("id,lat,Hemisphere,lon,Hemisphere,Priority (1 to 12)\nP,33.8675,Southern,70.125,Western,2.5")]
    [InlineData("id,priority,deg_lat,min_lat,sec_lat,deg_lon,min_lon,sec_lon\nP,2.5,-33,52,3,-70,7,30")]
    [InlineData("id,LATD,LATM,LATS,NS,LOND,LONM,LONS,EW,priority\nP,33,52,3,S,70,7,30,W,2.5")]
    [InlineData("id,priority,Latitude,,,Longitude\n,,deg,min,sec,deg,min,sec\nP,2.5,-33,52,3,-70,7,30")]
    [InlineData("id,Lat (DDMMSS),Lon (DDDMMSS),priority\nP,-335203,-700730,2.5")]
    [InlineData("id,Latitude of site,Longitude of summit (WGS-84),priority\nP,-33.8675,-70.125,2.5")]
    [InlineData("id,lat_center,lon_center,priority\nP,-33.8675,-70.125,2.5")]
    [InlineData("id,lat_deg,lat_arcmin,lon_deg,lon_minutes_decimal,priority\nP,-33,52.05,-70,7.5,2.5")]
    [InlineData("id;Lat °;Lat ';Lon °;Lon ';priority\nP;-33;52,05;-70;7,5;2,5")]
    [InlineData("id,lat,min,lon,min,priority\n,-,min,-,min,-\nP,-3.3E+01,52.05 min,-70,7.5E0,2.5")]
    [InlineData("id,Lat (dd mm.mm),Lon (E or W),priority\nP,33 deg 52.05 min South,70.07.30W,2.5")]
    [InlineData("```csv\nid,lat,lon,priority\nP,-33.8675,-70.125,2.5\n```\n")]
    [InlineData($"// ports\n{Records}")]
    public void Other_layouts_give_the_same_target(string text)
    {
        Assert.Equal([Port], Parse(text));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("", "\nTotal,-33.8675,-70.125,2.5", "", "'Total' is taken for a total or a note")]
    [InlineData("", "\n\nSource: the port, 2026\n* estimated,,,", "", "line 4: 'Source: the port'")]
    [InlineData(",lat_min,lat_max", "", ",30,40", "columns not used")]
    [InlineData(",lat_m,lat_s", "", ",52,3", "columns not used")]
    [InlineData(",Duration (orbits)", "", ",2", "'Duration (orbits)' looks as if it might be durationS")]
    [InlineData(",Duration (min)", "", ",long", "looks as if it might be durationS")]
    [InlineData(",Deadline (local)", "", ",2026-04-14 10:00", "looks as if it might be deadlineUtc")]
    [InlineData(",Hemisphere", "", ",below", "might be part of a coordinate")]
    [InlineData("", "\nTOTAL,,,2.5\nNotes,,,", "", "'TOTAL' is taken for a total or a note")]
    [InlineData(",south", "", ",yes", "might be part of a coordinate")]
    [InlineData("", "\n,,,2.5", "", "'2.5' is taken for a total or a note")]
    [InlineData("", "\nTotal (1 port),,,2.5", "", "is taken for a total or a note")]
    [InlineData("", "\nExported 2026-04-01 by the port", "", "is taken for a total or a note")]
    [InlineData("", "\nAll places are rounded, as the port asks", "", "is taken for a total or a note")]
    public void What_is_left_out_gets_a_warning(string headings, string rows, string cells, string warning)
    {
        Assert.Equal([Port], Parse($"id,lat,lon,priority{headings}\nP,-33.8675,-70.125,2.5{cells}{rows}"));
        Assert.Contains(warning, _warnings[0]);
    }

    [Theory]
    [InlineData("70.125W")]
    [InlineData("70.125w")]
    [InlineData("70.125 west")]
    public void A_hemisphere_in_the_heading_and_in_the_cell_do_not_cancel_out(string cell) => Assert.Contains(
        "gives its hemisphere twice", Assert.Throws<InputException>(() => Parse($"lat,lon (W)\n1,{cell}")).Cause);

    [Theory]
    [InlineData("Duration (min)\n1,2,1.5", 90)]
    [InlineData("duration_ms\n1,2,500", 0.5)]
    [InlineData("Imaging duration [h]\n1,2,0.01", 36)]
    [InlineData("Duration (min)\n1,2,20 s", 20)]
    [InlineData("duration\n1,2,00:01:30", 90)]
    [InlineData("\"Dwell duration (min, 1-5)\"\n1,2,2", 120)]
    [InlineData("duration\ndeg,deg,min\n1,2,2", 120)]
    public void A_stated_unit_is_converted(string text, double seconds) =>
        Assert.Equal(seconds, Assert.Single(Parse($"lat,lon,{text}")).DurationS);

    [Theory]
    [InlineData("NORAD ID,Field of view (deg),Max off-nadir,Slew rate (°/min),Settling time (s)\n80001,3,20,120,6")]
    [InlineData("Satellite name,fovDeg,Maximum roll angle,slewRateDegPerS,settleS\nKITE,3°,±20°,2 deg/s,0.1 min")]
    [InlineData("name,NORAD,FOV,Roll limit (± deg),Slew speed,Settle\nOur first,80001.0,3,20,2,6")]
    [InlineData("id,Catalog number,FOV,Off-nadir max,Slew rate,Settle\n1,80001U,3,+/-20,2,6")]
    [InlineData("Sat,FOV,Max look angle,Max slew rate (deg/s),Settle\nKite,3,20,2,6")]
    public void A_fleet_is_read_in_its_owners_words(string text) => Assert.True(
        FleetTable.Parse(
            text.Utf8(), "f", ElementFile.Parse($"KITE\n{ElementFileTests.Set}", "o", Assert.Fail), _ => { })
            is [{ Satellite: { Id: "KITE", FovDeg: 3, MaxRollDeg: 20, SlewRateDegPerS: 2, SettleS: 6 } }]);

    [Fact]
    public void Zero_degrees_keep_their_sign() => Assert.True(
        Parse("lat,min,lon,min\n-0,30,-0E+00,15") is [{ LatDeg: -0.5, LonDeg: -0.25 }]);

    [Fact]
    public void A_rate_is_not_taken_for_an_amount() => Assert.True(
        FleetTable.Parse(
            "id,Storage (MB/s),Battery capacity (kWh),Imaging power (W)\n80001,5,0.2,40".Utf8(),
            "f",
            ElementFile.Parse(ElementFileTests.Set, "o", Assert.Fail),
            _warnings.Add) is [{ Satellite: { Storage: null, BatteryWh: 200, ImagingW: 40 } }]);

    [Theory]
    [InlineData("Volcano Name,lat,lon\nA b,1,2\nC,3,4")]
    [InlineData("code,name,lat,lon\nX,A b,1,2\nX,C,3,4")]
    [InlineData("name  priority  lat  lon\nA b             1    2\nC     3         3    4")]
    [InlineData("name lat lon\nA b 1 2\nC 3 4")]
    public void Names_serve_as_ids(string text) =>
        Assert.Equal([("A b", 1.0), ("C", 3.0)], Parse(text).Select(target => (target.Id, target.LatDeg!.Value)));

    [Theory]
    [InlineData("lat,NS,lon\n-1,N,2", "its hemisphere is 'N'")]
    [InlineData("lat,NS,lon\n1,S,2\n1,,2", "not N or S")]
    [InlineData("lat,lon,lon_dir\n1,2,O", "not E or W")]
    [InlineData("<gpx version='1.1'/>", "this is GPX")]
    [InlineData("lat,lon\n1,2\nx,2", "mend the row, or give --skip-bad-rows")]
    [InlineData("lat,lon,name\n1,2,A\n,,B", "latDeg is blank")]
    [InlineData("lat,lon,Hemisferio\n1,2,O", "not E or W")]
    [InlineData("""{"type": "Topology", "arcs": []}""", "this is TopoJSON")]
    [InlineData("name,lat,lon\nA,1,2\nSource of the Nile,0°25'N,x", "not a coordinate")]
    [InlineData("lat,min,lon\n1,75,2", "under 60")]
    [InlineData("lat,lon (W)\n1,-2", "twice")]
    [InlineData("lat,lon\n10-20,2", "not a coordinate")]
    [InlineData("lat,lon,duration\n1,2,5 km", "not a number")]
    [InlineData("lat,lon,duration\ndeg,deg,orbits\n1,2,5", "no unit that is known")]
    [InlineData("lat,lon,priority\n1,2,±5", "not a number")]
    [InlineData("""[{"coordinates": [1, 2]}]""", "in doubt")]
    [InlineData("name lat lon priority\nAb 1 2 3\nLonger 4 5", "do not line up")]
    [InlineData(Flawed, "| line 4: the row has more cells")]
    [InlineData(Flawed, "7 of 9 rows are bad; mend them, or give --skip-bad-rows")]
    public void What_has_no_one_meaning_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(text, new())).Cause);

    [Fact]
    public void Bad_rows_may_be_skipped_and_are_all_listed()
    {
        Assert.Equal(["T1", "T4"], Parse(Flawed, new() { SkipsBadRows = true }).Select(target => target.Id));
        Assert.StartsWith("f: line 3 is skipped: latDeg is 'x'", _warnings[0]);
        Assert.Equal("f: 7 bad rows are skipped in all; the others are line 9, line 10", _warnings[^1]);
        Assert.Throws<InputException>(() => Parse("lat,lon\nx,y", new() { SkipsBadRows = true }));
    }

    [Theory]
    [InlineData("Score")]
    [InlineData("Priority (1 = highest)")]
    public void The_user_settles_a_doubt(string heading)
    {
        string text = $"id,A,lonDeg,{heading}\nP,-33.8675,-70.125,2.5";
        TableReading reading = new() { Choices = [("lat", "a"), ("priority", heading), ("sensor", "Kind")] };

        Assert.Equal(1, Parse(text, new() { Choices = [("lat", "A")] })[0].Priority);
        Assert.Contains("looks as if it might be priority, which the table lacks", _warnings[0]);
        Assert.Equal([Port], Parse(text, reading));
        Assert.Equal([new("f", "latDeg", "A"), new("f", "priority", heading)], reading.Uses);
        Assert.Contains("'Kind'", Assert.Throws<InputException>(reading.CheckChoices).Cause);
    }

    [Theory]
    [InlineData(Aligned)]
    [InlineData(Records)]
    [InlineData(Parts)]
    [InlineData(Pair)]
    public void Damaged_text_gives_targets_or_a_clear_error(string sound) =>
        Damage.EndsInResultOrRefusal(sound, text => Parse(text));

    private Target[] Parse(string text, TableReading? reading = null) =>
        [.. TargetTable.Parse(text.Utf8(), "f", _warnings.Add, reading)];
}
