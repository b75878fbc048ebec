using SatSched.Core;
using SatSched.Core.Worth;
using SatSched.Formats.Json;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Clouds;

/// <summary>Reads a forecast of cloud, in whichever format the content shows.</summary>
internal static class CloudFile
{
    private static readonly string[] OpenMeteoMarks =
        ["\"hourly", "\"generationtime", "\"utc_offset_seconds", "\"daily", "\"current", "\"reason\""];

    public static CloudForecast Read(
        string path, IReadOnlyList<Target> targets, Horizon horizon, Action<string> warn, TableReading? reading) =>
        Parse(TextFile.ReadBytes(path, TextFile.MaxBytes), path, targets, horizon, warn, reading);

    /// <summary>The part of it that bears on the targets and the horizon.</summary>
    public static CloudForecast Parse(
        byte[] content,
        string file,
        IReadOnlyList<Target> targets,
        Horizon horizon,
        Action<string> warn,
        TableReading? reading = null)
    {
        content = content is [0x1F, 0x8B, ..] ? Gzip.Unpack(content, file, TextFile.MaxBytes) : content;
        var source = SourceOf(content, file, horizon, warn, reading);
        if (source.Places.Count == 0)
        {
            throw new InputException(file, null, "it has no value of cloud cover");
        }

        var forecast = ForecastCut.Of(source, targets, horizon.LengthS);
        foreach (string warning in ForecastGaps.Of(forecast, targets, horizon))
        {
            warn($"{file}: {warning}");
        }

        return forecast;
    }

    private static ForecastSource SourceOf(
        byte[] content, string file, Horizon horizon, Action<string> warn, TableReading? reading) =>
        content switch
        {
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => CloudGrid.Read(content, file, horizon, warn),
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => throw new InputException(
                file, null, "this is classic NetCDF, not NetCDF-4; convert it with: nccopy -k nc4 OLD NEW"),
            [(byte)'G', (byte)'R', (byte)'I', (byte)'B', ..] => throw new InputException(
                file, null, "this is GRIB; fetch it as NetCDF-4, or convert it with: cdo -f nc4 copy OLD NEW"),
            [(byte)'P', (byte)'K', ..] when content.AsSpan(^Math.Min(content.Length, 500)).IndexOf(".ncPK"u8) >= 0 =>
                throw new InputException(file, null, "this is an archive; unpack it, and give the .nc in it"),
            { Length: > TextFile.MaxTextBytes } => throw new InputException(
                file, null, $"it holds more than the limit of {TextFile.MaxTextBytes / 1_000_000} MB"),
            _ => OpenMeteoOf(content, file, horizon, warn)
                ?? CloudTable.Parse(content, file, horizon.Start, warn, reading),
        };

    private static ForecastSource? OpenMeteoOf(byte[] content, string file, Horizon horizon, Action<string> warn) =>
        content.AsSpan(0, Math.Min(content.Length, 1000)).Contains((byte)'{')
        && !WorkbookSheet.IsWorkbook(content)
        && !Gis.ShapefileParts.IsShapes(content)
        && TextFile.ReadText(content, file, _ => { }) is var text
        && JsonTree.LooksLikeJson(text)
        && OpenMeteoMarks.Any(text.Contains)
            ? OpenMeteo.Parse(text, file, horizon.Start, warn)
            : null;
}
