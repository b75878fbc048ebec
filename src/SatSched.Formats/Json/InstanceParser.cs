using System.Buffers;
using System.Collections.Immutable;
using System.Diagnostics;
using SatSched.Core;
using SatSched.Core.Fields;
using SatSched.Core.Replanning;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Json;

/// <summary>Reads the JSON of one instance.</summary>
internal sealed class InstanceParser(InstanceFormat format, string? file, Action<string>? warn)
{
    /// <summary>No window is shorter, so a damaged file cannot reserve more memory than its own size.</summary>
    private const int LeastWindowBytes = 64;

    private static readonly JsonShape WindowShape =
        new("window", ["satellite", "target", "orbit", "startS", "endS", "rollDeg"], ["minRollDeg", "maxRollDeg"]);

    private readonly HashSet<(JsonShape, string)> _ignored = [];

    public Instance Parse(ReadOnlySequence<byte> utf8)
    {
        var name = Path.GetFileName(file)?.Split('.')[0] ?? "";
        DateTimeOffset epoch = default;
        ImmutableArray<Satellite> satellites = default;
        ImmutableArray<Target> targets = default;
        ImmutableArray<Window> windows = default;
        var terms = PlanTerms.None;
        JsonCursor earlyWindows = default;

        var json = new JsonCursor(utf8, ObjectToUnknown);
        for (var fields = json.Open(format.Shape); json.NextField(ref fields, out var field);)
        {
            switch (field)
            {
                case "format":
                    FormatVersion.Check(ref json, InstanceFormat.Kind, format.Version);
                    break;
                case "name":
                    name = json.Text();
                    break;
                case "epoch":
                    epoch = json.Time();
                    break;
                case "satellites":
                    satellites = ReadAll(ref json, format.Satellites, Scenario.MaxSatellites);
                    break;
                case "targets":
                    targets = ReadAll(ref json, format.Targets, Scenario.MaxTargets);
                    break;
                case "windows" when satellites.IsDefault || targets.IsDefault:
                    // Their ids mean nothing yet, so come back to them.
                    earlyWindows = json;
                    json.Skip();
                    break;
                case "windows":
                    windows = ReadWindows(ref json, satellites, targets);
                    break;
                case var _ when Array.Find(TermFields.All, term => term.Name == field) is { } term:
                    terms = term.Set(terms, term.IsCount ? json.WholeNumber() : json.Number());
                    break;
                case var _ when SurroundingsJson.Names.Contains(field):
                    terms = SurroundingsJson.Read(ref json, field, terms);
                    break;
                case var _ when ReplanJson.Names.Contains(field):
                    terms = terms with { Replan = ReplanJson.Read(ref json, field, terms.Replan ?? Replan.Empty) };
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        json.Close();
        windows = windows.IsDefault ? ReadWindows(ref earlyWindows, satellites, targets) : windows;
        return new Instance(name, epoch, satellites, targets, windows, terms);
    }

    private ImmutableArray<T> ReadAll<T>(ref JsonCursor json, FieldsJson<T> items, int most)
    {
        Func<Field<T>, string?> objectToNeedless = field => _ignored.Add((items.Shape, field.Name))
            ? Ignore(items.Shape, field.Name, $"it does not apply to {field.Scope!.Others}")
            : null;
        return json.List((ref item, number) => items.Read(ref item, number, objectToNeedless), most);
    }

    private static ImmutableArray<Window> ReadWindows(
        ref JsonCursor json, ImmutableArray<Satellite> satellites, ImmutableArray<Target> targets)
    {
        var satelliteIds = InstanceChecks.PositionsOf("satellite", satellites.Select(satellite => satellite.Id));
        var targetIds = InstanceChecks.PositionsOf("target", targets.Select(target => target.Id));
        return json.List(
            (ref JsonCursor item, int number) => ReadWindow(ref item, number, satelliteIds, targetIds),
            Scenario.MaxWindows,
            expectedCount: (int)Math.Min(
                json.Count("\"rollDeg\""u8), Math.Min(json.Length / LeastWindowBytes, Scenario.MaxWindows)));
    }

    private static Window ReadWindow(
        ref JsonCursor json, int number, Dictionary<string, int> satellites, Dictionary<string, int> targets)
    {
        var window = new Window();
        for (var fields = json.Open(WindowShape, number); json.NextField(ref fields, out var field);)
        {
            window = field switch
            {
                "satellite" => window with { Satellite = json.IndexIn(satellites) },
                "target" => window with { Target = json.IndexIn(targets) },
                "orbit" => window with { Orbit = json.WholeNumber() },
                "startS" => window with { StartS = json.Number() },
                "endS" => window with { EndS = json.Number() },
                "rollDeg" => window with { RollDeg = json.Number() },
                "minRollDeg" => window with { MinRollDeg = json.Number() },
                "maxRollDeg" => window with { MaxRollDeg = json.Number() },
                _ => throw new UnreachableException(field),
            };
        }

        return window;
    }

    /// <summary>An absent limit is no limit, so skipping a misspelt one would give a schedule that breaks it.</summary>
    private string? ObjectToUnknown(JsonShape shape, string field)
    {
        if (!_ignored.Add((shape, field)))
        {
            return null;
        }

        return InstanceFormat.Introducing(shape.Kind, field) is { } later
                ? Ignore(shape, field, $"it needs \"format\": \"{later.Name}\"")
            : shape.Resembling(field) is { } meant ? $"did you mean \"{meant}\"?"
            : Ignore(shape, field, $"the known fields are {string.Join(", ", shape.Names)}");
    }

    /// <summary>Warns, and gives null. If nobody listens, it gives the cause back as an objection.</summary>
    private string? Ignore(JsonShape shape, string field, string cause)
    {
        var warning = $"the {shape.Kind} field {Excerpt.Of(field)} is ignored; {cause}";
        warn?.Invoke(file is null ? warning : $"{file}: {warning}");
        return warn is null ? cause : null;
    }
}
