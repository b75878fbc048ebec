using SatSched.Core;
using SatSched.Formats.Tables;

namespace SatSched.Formats.Tests.Tables;

public class TargetTableTests
{
    private static readonly Target Port = new() { Id = "P", LatDeg = -33.8675, LonDeg = -70.125, Priority = 2.5 };

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("id,latDeg,lonDeg,priority\nP,-33.8675,-70.125,2.5")]
    [InlineData("PRIORITY | Longitude (°E) | Latitude (deg) | ID\r2.5 | -70.125 | -33.8675 | P\r")]
    [InlineData("sep=;\r\nid;lat;lng;priority;\r\nP;-33,8675;-70,125;2,500;\r\n;;;;\r\n")]
    [InlineData("Targets, spring\n\n编号\t纬度\t经度\t优先级\nP\t\u221233.8675\t289.875\t２.５\n")]
    [InlineData("\"id\", \"y\", \"x\", \"weight\"\n# ports\n\" P \", \"-33,8675\", \"-70,125\", \"2,5\"")]
    [InlineData("id,lat,lon,priority\nP,33°52'03\"S,70°07'30\"W,2.5\nid,lat,lon,priority\n")]
    public void A_table_is_read_however_it_was_saved(string text)
    {
        Assert.Equal([Port], Parse(text));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("33.8675S", -33.8675)]
    [InlineData("S 33.8675°", -33.8675)]
    [InlineData("-33 52 03", -33.8675)]
    [InlineData("33:52:03 n", 33.8675)]
    [InlineData("33° 52.05′ S", -33.8675)]
    [InlineData("33d52m03s", 33.8675)]
    [InlineData("33d52m03sS", -33.8675)]
    [InlineData("33度52分3秒", 33.8675)]
    [InlineData("-0°30'", -0.5)]
    [InlineData("1e-05", 0.00001)]
    public void A_coordinate_is_read_as_people_write_it(string text, double latDeg) =>
        Assert.Equal(latDeg, Assert.Single(Parse($"lat;lon\n{text};0")).LatDeg);

    [Theory]
    [InlineData("1.5", "1.234", 1.234)]
    [InlineData("1,5", "1,234", 1.234)]
    [InlineData("1.5", "1,234.5", 1234.5)]
    [InlineData("1,5", "1.234.567", 1234567)]
    [InlineData("1,5", "1\u202F234,5", 1234.5)]
    [InlineData("1.5", "", 1)]
    public void The_other_numbers_tell_what_a_mark_means(string lat, string priority, double expected) =>
        Assert.Equal(expected, Assert.Single(Parse($"lat;lon;priority\n{lat};0;{priority}")).Priority);

    [Theory]
    [InlineData("name,lat,lon\nA,0,0\nB,0,0", "A", "B")]
    [InlineData("name,lat,lon\nA,0,0\nA,1,1", "T1", "T2")]
    [InlineData("lat,lon\n0,0\n1,1", "T1", "T2")]
    [InlineData("name,lat,lon,id\nA,0,0,007\nA,1,1,7", "007", "7")]
    public void Ids_fall_back_on_unique_names_and_then_on_row_numbers(string text, string first, string second) =>
        Assert.Equal([first, second], Parse(text).Select(target => target.Id));

    [Theory]
    [InlineData("lat,lon,area\n1,2,3", "f: columns not used: 'area'")]
    [InlineData("lat,lon,priority\n1,2", "f: line 2: the row has 2 cells for 3 headings")]
    public void What_may_be_a_mistake_gets_a_warning(string text, string warning)
    {
        Assert.Single(Parse(text));
        Assert.StartsWith(warning, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("", null, "empty")]
    [InlineData("{\"type\": \"FeatureCollection\"}", null, "JSON")]
    [InlineData("lat,lon\n", "line 1", "no rows")]
    [InlineData("1,2\n3,4", "line 1", "no column is headed 'latDeg'")]
    [InlineData("lat,lon (m)\n1,2", "line 1", "no column is headed 'lonDeg'")]
    [InlineData("lat,lon,LAT\n1,2,3", "line 1", "two columns")]
    [InlineData("lat,lon,priorty\n1,2,3", "line 1", "did you mean 'priority'")]
    [InlineData("name,lat,lon\n\"two\nlines\",1,2\n\nB,1,", "line 5", "lonDeg is blank")]
    [InlineData("id,lat,lon\nA,1,2\nA,3,4", "line 3", "already used on line 2")]
    [InlineData("lat,lon\n1,5,2,5", "line 2", "more cells")]
    [InlineData("lat,lon,name\n1,2,\"A\n3,4,B", "line 2", "not closed")]
    [InlineData("lat,lon,name\n1°0'0\",2,\"A\n3,4,B", "line 2", "not closed")]
    [InlineData("lat,lon\n117,31", "line 2", "swapped")]
    [InlineData("lat,lon\n31E,17N", "line 2", "swapped")]
    [InlineData("lat,lon\n-31S,17", "line 2", "twice")]
    [InlineData("lat,lon\n31 75,17", "line 2", "under 60")]
    [InlineData("lat,lon\n3700000,500000", "line 2", "projected")]
    [InlineData("lat,lon\nNaN,2", "line 2", "not a coordinate")]
    [InlineData("lat,lon,priority\n1,2,high", "line 2", "not a number")]
    [InlineData("lat,lon,priority\n1,2,-1", "line 2", "negative")]
    [InlineData("lat,lon,duration\n1,2,0", "line 2", "at least 0.01")]
    [InlineData("lat,lon,priority\n1.5,2,\"1,234\"", "line 2", "thousands or decimals")]
    [InlineData("lat;lon;priority\n1;2;1.234", "line 2", "thousands or decimals")]
    public void A_fault_is_refused_with_its_line(string text, string? place, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Parse(text));

        Assert.Equal(("f", place), (fault.File, fault.Place));
        Assert.Contains(cause, fault.Cause);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(400)]
    public void The_limit_on_rows_counts_neither_title_nor_headings(int tooMany)
    {
        Table Of(int rows) => Table.Parse(
            $"Places\nid,note\n{string.Concat(Enumerable.Repeat("a,b\n", rows))}",
            "f",
            [new Column(ColumnKind.Text, "id"), new Column(ColumnKind.Text, "note")],
            maxRows: 3,
            _warnings.Add);

        Assert.Equal(3, Of(3).Rows.Count);
        var fault = Assert.Throws<InputException>(() => Of(tooMany));
        Assert.Equal("f: it has more than the limit of 3 rows", fault.Message);
    }

    [Theory]
    [InlineData("Yes", "", true)]
    [InlineData("1", "0", true)]
    [InlineData("1", "2", false)]
    [InlineData("yes", "by Friday", false)]
    public void A_column_headed_required_is_used_only_if_it_holds_yes_and_no(string first, string second, bool isUsed)
    {
        var targets = Parse($"lat,lon,halfLifeH,required\n1,2,5,{first}\n3,4,5,{second}");

        Assert.Equal([isUsed, false], targets.Select(target => target.Required));
        Assert.Equal(isUsed ? [] : [true], _warnings.Select(each => each.Contains($"line 3: '{second}' is neither")));
    }

    private Target[] Parse(string text) => [.. TargetTable.Parse(text.Utf8(), "f", _warnings.Add)];
}
