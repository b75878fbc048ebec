using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Report;

/// <summary>The forecast around the targets, as a picture for each of some evenly spaced times.</summary>
internal static class CloudData
{
    private const int MostPixels = 100_000;
    private const int MostPercents = 1_000_000;
    private const int MostFrames = 73;
    private const double FrameS = 3600;
    private const double MarginDeg = 3;

    public static void Write(Utf8JsonWriter json, Instance instance, CloudForecast clouds)
    {
        var (west, south, east, north) = BoxOf(instance);
        double pixelDeg = Math.Sqrt((east - west) * (north - south) / MostPixels);
        int columns = (int)Math.Ceiling((east - west) / pixelDeg), rows = (int)Math.Ceiling((north - south) / pixelDeg);
        json.WriteNumber("west"u8, west);
        json.WriteNumber("south"u8, south);
        json.WriteNumber("east"u8, east);
        json.WriteNumber("north"u8, north);
        json.WriteNumber("columns"u8, columns);

        OrderedDictionary<CloudSeries, int> places = new(ReferenceEqualityComparer.Instance);
        json.WriteStartArray("pixels"u8);
        for (int pixel = 0; pixel < rows * columns; pixel++)
        {
            double latDeg = double.Lerp(north, south, ((pixel / columns) + 0.5) / rows);
            double lonDeg = double.Lerp(west, east, ((pixel % columns) + 0.5) / columns);
            json.WriteNumberValue(clouds.Over(Site.At(latDeg, lonDeg).Up) is not { } series ? -1
                : places.TryAdd(series, places.Count) ? places.Count - 1
                : places[series]);
        }

        json.WriteEndArray();
        double lengthS = instance.Terms.HorizonS ?? instance.Windows.Select(each => each.EndS).DefaultIfEmpty().Max();
        int mostFrames = Math.Min(MostFrames, MostPercents / Math.Max(1, places.Count));
        int frames = (int)Math.Clamp(Math.Ceiling(lengthS / FrameS) + 1, 2, mostFrames);
        json.WriteNumber("lengthS"u8, lengthS);
        json.WriteStartArray("frames"u8);
        for (int frame = 0; frame < frames; frame++)
        {
            double timeS = lengthS * frame / (frames - 1);
            json.WriteBase64StringValue([.. places.Keys.Select(series => (byte)Math.Round(series.PercentAt(timeS)))]);
        }

        json.WriteEndArray();
    }

    private static (double West, double South, double East, double North) BoxOf(Instance instance)
    {
        var places = instance.Targets
            .SelectMany(target => target switch
            {
                { Region: { } region } => region.Polygons.SelectMany(rings => rings[0]),
                { LatDeg: { } latDeg, LonDeg: { } lonDeg } => [new(lonDeg > 180 ? lonDeg - 360 : lonDeg, latDeg)],
                _ => [],
            })
            .DefaultIfEmpty().ToList();
        return (
            Math.Max(-180, places.Min(place => place.LonDeg) - MarginDeg),
            Math.Max(-90, places.Min(place => place.LatDeg) - MarginDeg),
            Math.Min(180, places.Max(place => place.LonDeg) + MarginDeg),
            Math.Min(90, places.Max(place => place.LatDeg) + MarginDeg));
    }
}
