using System.Collections.Immutable;
using System.Diagnostics;
using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Core.Worth;
using SatSched.Formats.Clouds;
using SatSched.Orbits;

namespace SatSched.Formats.Json;

/// <summary>An instance's "stations", "outages" and "clouds".</summary>
internal static class SurroundingsJson
{
    private static readonly FieldsJson<Station> Stations =
        new("station", StationFields.All, StationFields.Blank, requiredCount: 3);

    private static readonly JsonShape OutageShape = new("outage", ["id", "fromUtc", "toUtc"], []);
    private static readonly JsonShape SeriesShape = new("forecast place", ["latDeg", "lonDeg", "percents"], ["timesS"]);

    public static string[] Names { get; } = ["stations", "outages", "clouds"];

    /// <summary>The terms with the list under the cursor, which has one of the <see cref="Names"/>.</summary>
    public static PlanTerms Read(ref JsonCursor json, string name, PlanTerms terms) => name switch
    {
        "stations" => terms with
        {
            Stations = json.List(
                (ref item, number) => Stations.Read(ref item, number, _ => null), Scenario.MaxStations),
        },
        "outages" => terms with { Outages = json.List(ReadOutage, Scenario.MaxOutages) },
        _ => terms with { Clouds = ReadClouds(ref json) },
    };

    public static void Write(JsonLayout layout, PlanTerms terms)
    {
        if (!terms.Stations.IsEmpty)
        {
            layout.List("stations", terms.Stations, Stations.Write);
        }

        if (!terms.Outages.IsEmpty)
        {
            layout.List("outages", terms.Outages, (json, outage) =>
            {
                json.WriteString("id"u8, outage.Id);
                json.WriteIfSet("fromUtc"u8, outage.From);
                json.WriteIfSet("toUtc"u8, outage.To);
            });
        }

        if (terms.Clouds is { } clouds)
        {
            layout.List("clouds", clouds.Places.Index(), (json, place) =>
                WriteSeries(json, place.Item, place.Index > 0 ? clouds.Places[place.Index - 1].TimesS : []));
        }
    }

    private static Outage ReadOutage(ref JsonCursor json, int number)
    {
        var outage = new Outage("", default, default);
        for (var fields = json.Open(OutageShape, number); json.NextField(ref fields, out var field);)
        {
            outage = field switch
            {
                "id" => outage with { Id = json.Text() },
                "fromUtc" => outage with { From = json.Time() },
                "toUtc" => outage with { To = json.Time() },
                _ => throw new UnreachableException(field),
            };
        }

        return outage;
    }

    /// <summary>A place without times has those of the place before it.</summary>
    private static CloudForecast ReadClouds(ref JsonCursor json)
    {
        var series = new CloudSeries(0, 0, [], []);
        return new(json.List(
            (ref item, number) => series = ReadSeries(ref item, number, series), ForecastSource.MaxPlaces));
    }

    private static CloudSeries ReadSeries(ref JsonCursor json, int number, CloudSeries series)
    {
        for (var fields = json.Open(SeriesShape, number); json.NextField(ref fields, out var field);)
        {
            series = field switch
            {
                "latDeg" => series with { LatDeg = json.Number() },
                "lonDeg" => series with { LonDeg = json.Number() },
                "timesS" => series with { TimesS = json.List((ref item, _) => item.Number()) },
                "percents" => series with { Percents = json.List((ref item, _) => item.Number()) },
                _ => throw new UnreachableException(field),
            };
        }

        return series;
    }

    private static void WriteSeries(Utf8JsonWriter json, CloudSeries series, ImmutableArray<double> timesBeforeS)
    {
        json.WriteNumber("latDeg"u8, series.LatDeg);
        json.WriteNumber("lonDeg"u8, series.LonDeg);
        if (!series.TimesS.SequenceEqual(timesBeforeS))
        {
            WriteNumbers("timesS", series.TimesS);
        }

        WriteNumbers("percents", series.Percents);

        void WriteNumbers(string name, ImmutableArray<double> numbers)
        {
            json.WriteStartArray(name);
            foreach (double number in numbers)
            {
                json.WriteNumberValue(number);
            }

            json.WriteEndArray();
        }
    }
}
