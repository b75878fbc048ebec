using SatSched.Formats.Text;

namespace SatSched.Formats.Clouds;

/// <summary>The variable of total cloud cover in a NetCDF file, and those that place it.</summary>
internal sealed record CloudVariables(
    NetCdfVariable Cloud, NetCdfVariable Latitude, NetCdfVariable Longitude, NetCdfVariable Time)
{
    private const int MostListed = 12;

    /// <summary>As ERA5, the converters of GFS and climate models name it, from the likeliest down.</summary>
    private static readonly string[] Names =
    [
        "TCC", "TCDCENTIREATMOSPHERE", "TOTALCLOUDCOVERENTIREATMOSPHERE", "TCDCCLM", "TCDC", "CLT", "TOTALCLOUDCOVER",
        "CLOUDCOVER", "CLOUDAREAFRACTION",
    ];

    public static CloudVariables Among(List<NetCdfVariable> all, Func<string, Exception> fault)
    {
        var cloud = CloudAmong(all, fault);
        var near = all.FindAll(other => other != cloud && other.Dimensions.All(cloud.Dimensions.Contains));

        // A forecast also has the time at which it was made.
        var time = near.Where(NetCdfTime.IsTime)
            .Where(each => each.Text("standard_name") != "forecast_reference_time"
                && !each.Name.Contains("ref", StringComparison.Ordinal))
            .OrderByDescending(each => (each.Name == "valid_time", each.Dimensions.Length))
            .FirstOrDefault();
        return new(
            cloud,
            Axis("latitude", "LAT", "DEGREESNORTH"),
            Axis("longitude", "LON", "DEGREESEAST"),
            time ?? throw fault(
                $"{Excerpt.Of(cloud.Name)} has no valid time, in units such as 'hours since 1900-01-01'"));

        // Where both are given, the one of two dimensions is the true one, and the other that of a projection.
        NetCdfVariable Axis(string name, string brief, string unit) => near
            .Where(each => Spelling.Key(each.Name) == brief || Spelling.Key(each.Name) == Spelling.Key(name)
                || each.Text("standard_name") == name || Spelling.Key(each.Text("units")) == unit)
            .MaxBy(each => each.Dimensions.Length) ?? throw fault($"{Excerpt.Of(cloud.Name)} has no {name}");
    }

    private static NetCdfVariable CloudAmong(List<NetCdfVariable> all, Func<string, Exception> fault)
    {
        var described = all.FindAll(each => each.Text("standard_name") == "cloud_area_fraction"
            || each.Text("long_name").Contains("total cloud cover", StringComparison.OrdinalIgnoreCase));
        return Names.Select(name => all.Find(each => Spelling.Key(each.Name) == name))
            .FirstOrDefault(each => each is not null)
            ?? described switch
            {
                [var only] => only,
                [] => throw fault(
                    $"it has no total cloud cover, such as 'tcc' or 'TCDC'; its variables are {List(all)}"),
                _ => throw fault($"several variables may be the total cloud cover: {List(described)}; keep one"),
            };
    }

    private static string List(List<NetCdfVariable> variables) =>
        string.Join(", ", variables.Take(MostListed).Select(each => Excerpt.Of(each.Name)))
        + (variables.Count > MostListed ? ", ..." : "");
}
