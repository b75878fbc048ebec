using System.Buffers;
using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Formats.Text;

namespace SatSched.Formats.Json;

/// <summary>The instance format of docs/formats.md. Writing and reading back changes no number.</summary>
internal static class InstanceFile
{
    /// <param name="path">A plain or gzipped file.</param>
    /// <param name="warn">Told of fields that are ignored. Null refuses them.</param>
    public static Instance Read(string path, Action<string>? warn = null) => Parse(Utf8Of(path), path, warn);

    /// <summary>Reads plain or gzipped content, which errors will call <paramref name="name"/>.</summary>
    public static Instance Read(byte[] content, string? name, Action<string>? warn = null) =>
        Parse(new(TextFile.ReadUtf8(content, name)), name, warn);

    public static void Write(Stream stream, Instance instance)
    {
        var format = InstanceFormat.Of(FormatVersion.Of(instance));
        using var layout = new JsonLayout(stream);
        layout.Text("format", format.Name);
        layout.Text("name", instance.Name);
        layout.Text("epoch", UtcTime.Exact(instance.Epoch));
        foreach (var term in TermFields.All.Where(term => term.Get(instance.Terms) is not null))
        {
            layout.Number(term.Name, term.Get(instance.Terms));
        }

        layout.List("satellites", instance.Satellites, format.Satellites.Write);
        layout.List("targets", instance.Targets, format.Targets.Write);
        SurroundingsJson.Write(layout, instance.Terms);
        if (instance.Terms.Replan is { } replan)
        {
            ReplanJson.Write(layout, replan);
        }

        layout.List("windows", instance.Windows, (json, window) => WriteWindow(json, window, instance));
        layout.End();
    }

    public static Instance Parse(ReadOnlySequence<byte> utf8, string? name, Action<string>? warn) =>
        JsonText.Parse(utf8, name, () =>
        {
            var format = InstanceFormat.Of(FormatVersion.StatedIn(utf8, InstanceFormat.Kind));
            return new InstanceParser(format, name, warn).Parse(utf8);
        });

    public static void WriteWindow(Utf8JsonWriter json, Window window, Instance instance)
    {
        json.WriteString("satellite"u8, instance.Satellites[window.Satellite].Id);
        json.WriteString("target"u8, instance.Targets[window.Target].Id);
        json.WriteNumber("orbit"u8, window.Orbit);
        json.WriteNumber("startS"u8, window.StartS);
        json.WriteNumber("endS"u8, window.EndS);
        json.WriteNumber("rollDeg"u8, window.RollDeg);
        json.WriteIfSet("minRollDeg"u8, window.MinRollDeg);
        json.WriteIfSet("maxRollDeg"u8, window.MaxRollDeg);
    }

    private static ReadOnlySequence<byte> Utf8Of(string path)
    {
        try
        {
            return new(TextFile.ReadUtf8(path));
        }
        catch (InputException fault) when (fault.Cause == BoundedRead.TooLarge(TextFile.MaxBytes))
        {
            // Only unpacking tells how much a gzipped file holds.
            return LargeFile.Read(path);
        }
    }
}
