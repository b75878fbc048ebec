using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Formats.Json;
using SatSched.Formats.Text;
using static System.FormattableString;
using static SatSched.Formats.Json.JsonTree;

namespace SatSched.Formats.Clouds;

/// <summary>Reads an answer of Open-Meteo's forecast API, for one place or many.</summary>
internal sealed class OpenMeteo(JsonElement answer, Func<string, Exception> fault)
{
    private const double DayS = 86_400;

    /// <summary>The year 5138. Greater numbers are milliseconds.</summary>
    private const double MostUnixS = 1e11;

    private static readonly string[] Names = ["cloud_cover", "cloudcover"];

    /// <summary>Null for GeoJSON.</summary>
    public static ForecastSource? Parse(string text, string file, DateTimeOffset start, Action<string> warn) =>
        Read<ForecastSource?>(text, file, tree =>
        {
            if (Member(tree.Root, "type").ValueKind == JsonValueKind.String)
            {
                return null;
            }

            JsonElement[] answers =
                tree.Root.ValueKind == JsonValueKind.Array ? [.. tree.Root.EnumerateArray()] : [tree.Root];
            var all = answers.Select((answer, index) =>
            {
                string place = Invariant($"line {tree.LineOf(answer)}, place {index + 1}");
                return new OpenMeteo(answer, cause => new InputException(file, place, cause)).Series(start);
            }).ToList();
            if (all.Sum(series => series.Nulls) is > 0 and var nulls)
            {
                warn(Invariant($"{file}: hours whose cloud cover is null are skipped: {nulls}"));
            }

            all.RemoveAll(series => series.Readings.Length == 0);
            return new(all.ConvertAll(series => series.Place), place => all[place].Readings);
        });

    private static double? NumberOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : null;

    private (Vertex Place, Reading[] Readings, int Nulls) Series(DateTimeOffset start)
    {
        if (Member(answer, "error").ValueKind == JsonValueKind.True)
        {
            throw fault($"this is an error from Open-Meteo: {Excerpt.Of(TextOf(Member(answer, "reason")))}");
        }

        var (times, values) = Lists();
        if (NumberOf(Member(answer, "latitude")) is not ({ } latDeg and >= -90 and <= 90)
            || NumberOf(Member(answer, "longitude")) is not ({ } lonDeg and >= -180 and <= 360))
        {
            throw fault("it needs a latitude and a longitude in degrees");
        }

        Reading[] readings = [.. times.Zip(values)
            .Where(hour => hour.Second.ValueKind != JsonValueKind.Null)
            .Select(hour => new Reading(SecondsAfter(start, hour.First), PercentOf(hour.Second)))];
        return readings.Zip(readings.Skip(1)).All(pair => pair.First.TimeS < pair.Second.TimeS)
            ? (new(lonDeg, latDeg), readings, values.Length - readings.Length)
            : throw fault("its times must rise");
    }

    private (JsonElement[] Times, JsonElement[] Values) Lists()
    {
        var hourly = Member(answer, "hourly");
        if (Array.Find(Names, each => Member(hourly, each).ValueKind == JsonValueKind.Array) is not { } name)
        {
            throw fault("this is JSON, but not an Open-Meteo forecast with an hourly cloud_cover; "
                + "ask for hourly=cloud_cover, from one model");
        }

        if (TextOf(Member(Member(answer, "hourly_units"), name)) is not ("%" or "") and var unit)
        {
            throw fault($"the unit of its {name} is {Excerpt.Of(unit)}, and must be %");
        }

        JsonElement[] values = [.. Member(hourly, name).EnumerateArray()];
        return Member(hourly, "time") is { ValueKind: JsonValueKind.Array } times
            && times.GetArrayLength() == values.Length
            ? ([.. times.EnumerateArray()], values)
            : throw fault($"it needs an hourly time for each value of {name}");
    }

    private double PercentOf(JsonElement value) => NumberOf(value) is >= 0 and <= 100 and { } percent
        ? percent
        : throw fault($"its cloud cover holds {Excerpt.Of(TextOf(value))}, and must be from 0 to 100");

    /// <summary>Unix times are UTC. Those in text are local, and do not say so.</summary>
    private double SecondsAfter(DateTimeOffset start, JsonElement time) =>
        NumberOf(time) is >= 0 and < MostUnixS and { } unixS ? unixS - (start - DateTimeOffset.UnixEpoch).TotalSeconds
        : time.ValueKind == JsonValueKind.String && UtcTime.Parse(TextOf(time)) is { } instant
            ? (instant - start).TotalSeconds - (UtcTime.HasOffset(TextOf(time)) ? 0 : OffsetS())
        : throw fault($"its time holds {Excerpt.Of(TextOf(time))}, which is neither ISO 8601 nor Unix seconds");

    private double OffsetS() => (Member(answer, "utc_offset_seconds"), TextOf(Member(answer, "timezone"))) switch
    {
        ({ ValueKind: JsonValueKind.Undefined }, "" or "GMT" or "UTC") => 0,
        var (offset, _) when NumberOf(offset) is > -DayS and < DayS and { } seconds => seconds,
        _ => throw fault("its times are local, so it needs utc_offset_seconds"),
    };
}
