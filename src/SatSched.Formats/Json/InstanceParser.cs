using System.Collections.Immutable;
using System.Diagnostics;
using SatSched.Core;
using SatSched.Formats.Text;
using SatSched.Orbits;

namespace SatSched.Formats.Json;

/// <summary>Reads the JSON of one instance.</summary>
internal sealed class InstanceParser(string? file, Action<string>? warn)
{
    /// <summary>More are read all the same, but a damaged file cannot claim gigabytes in advance.</summary>
    private const int MostWindowsReserved = 16_000_000;

    private static readonly JsonShape InstanceShape =
        new("instance", ["satellites", "targets", "windows", "epoch"], ["format", "name", "$schema"]);

    private static readonly JsonShape SatelliteShape = new(
        "satellite",
        ["id", "fovDeg", "maxRollDeg", "slewRateDegPerS", "settleS", "maxOnS"],
        [
            "storagePerS", "energyPerS", "energyPerDeg",
            "storage", "storagePerOrbit", "energyPerOrbit", "maxObservationsPerOrbit",
            "sensor", "minSunElevationDeg", "elements",
        ]);

    private static readonly JsonShape TargetShape = new(
        "target",
        ["id"],
        [
            "priority", "name", "latDeg", "lonDeg", "durationS", "rollToleranceDeg",
            "earliestUtc", "deadlineUtc", "sensor", "noWindow",
        ]);

    private static readonly Dictionary<string, Reason> ReasonsForNoWindow =
        Enum.GetValues<Reason>().Where(reason => reason <= Reason.NoSensor).ToDictionary(reason => reason.Word());

    private static readonly JsonShape WindowShape =
        new("window", ["satellite", "target", "orbit", "startS", "endS", "rollDeg"], ["minRollDeg", "maxRollDeg"]);

    private readonly HashSet<(JsonShape, string)> _ignored = [];

    public Instance Parse(byte[] utf8)
    {
        var name = Path.GetFileName(file)?.Split('.')[0] ?? "";
        DateTimeOffset epoch = default;
        ImmutableArray<Satellite> satellites = default;
        ImmutableArray<Target> targets = default;
        ImmutableArray<Window> windows = default;
        JsonCursor earlyWindows = default;

        var json = new JsonCursor(utf8, ObjectToUnknown);
        for (var fields = json.Open(InstanceShape); json.NextField(ref fields, out var field);)
        {
            switch (field)
            {
                case "format" when json.Text() != InstanceFile.Format:
                    throw json.Expected($"\"{InstanceFile.Format}\"");
                case "name":
                    name = json.Text();
                    break;
                case "epoch":
                    epoch = json.Time();
                    break;
                case "satellites":
                    satellites = json.List(ReadSatellite, Scenario.MaxSatellites);
                    break;
                case "targets":
                    targets = json.List(ReadTarget, Scenario.MaxTargets);
                    break;
                case "windows" when satellites.IsDefault || targets.IsDefault:
                    // Their ids mean nothing yet, so come back to them.
                    earlyWindows = json;
                    json.Skip();
                    break;
                case "windows":
                    windows = ReadWindows(ref json, satellites, targets);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        json.Close();
        windows = windows.IsDefault ? ReadWindows(ref earlyWindows, satellites, targets) : windows;
        return new Instance(name, epoch, satellites, targets, windows);
    }

    private static Satellite ReadSatellite(ref JsonCursor json, int number)
    {
        var satellite =
            new Satellite { Id = "", FovDeg = 0, MaxRollDeg = 0, SlewRateDegPerS = 0, SettleS = 0, MaxOnS = 0 };
        for (var fields = json.Open(SatelliteShape, number); json.NextField(ref fields, out var field);)
        {
            satellite = field switch
            {
                "id" => satellite with { Id = json.Text() },
                "fovDeg" => satellite with { FovDeg = json.Number() },
                "maxRollDeg" => satellite with { MaxRollDeg = json.Number() },
                "slewRateDegPerS" => satellite with { SlewRateDegPerS = json.Number() },
                "settleS" => satellite with { SettleS = json.Number() },
                "maxOnS" => satellite with { MaxOnS = json.Number() },
                "storagePerS" => satellite with { StoragePerS = json.Number() },
                "energyPerS" => satellite with { EnergyPerS = json.Number() },
                "energyPerDeg" => satellite with { EnergyPerDeg = json.Number() },
                "storage" => satellite with { Storage = json.Number() },
                "storagePerOrbit" => satellite with { StoragePerOrbit = json.Number() },
                "energyPerOrbit" => satellite with { EnergyPerOrbit = json.Number() },
                "maxObservationsPerOrbit" => satellite with { MaxObservationsPerOrbit = json.WholeNumber() },
                "sensor" => satellite with { Sensor = json.Text() },
                "minSunElevationDeg" => satellite with { MinSunElevationDeg = json.Number() },
                "elements" => satellite with { Elements = ElementsJson.Read(ref json) },
                _ => throw new UnreachableException(field),
            };
        }

        return satellite;
    }

    private static Target ReadTarget(ref JsonCursor json, int number)
    {
        var target = new Target { Id = "" };
        for (var fields = json.Open(TargetShape, number); json.NextField(ref fields, out var field);)
        {
            target = field switch
            {
                "id" => target with { Id = json.Text() },
                "priority" => target with { Priority = json.Number() },
                "name" => target with { Name = json.Text() },
                "latDeg" => target with { LatDeg = json.Number() },
                "lonDeg" => target with { LonDeg = json.Number() },
                "durationS" => target with { DurationS = json.Number() },
                "rollToleranceDeg" => target with { RollToleranceDeg = json.Number() },
                "earliestUtc" => target with { Earliest = json.Time() },
                "deadlineUtc" => target with { Deadline = json.Time() },
                "sensor" => target with { Sensor = json.Text() },
                "noWindow" => ReasonsForNoWindow.TryGetValue(json.Text(), out var reason)
                    ? target with { NoWindow = reason }
                    : throw json.Expected($"one of {string.Join(", ", ReasonsForNoWindow.Keys)}"),
                _ => throw new UnreachableException(field),
            };
        }

        return target;
    }

    private static ImmutableArray<Window> ReadWindows(
        ref JsonCursor json, ImmutableArray<Satellite> satellites, ImmutableArray<Target> targets)
    {
        var satelliteIds = InstanceChecks.PositionsOf("satellite", satellites.Select(satellite => satellite.Id));
        var targetIds = InstanceChecks.PositionsOf("target", targets.Select(target => target.Id));
        return json.List(
            (ref JsonCursor item, int number) => ReadWindow(ref item, number, satelliteIds, targetIds),
            Scenario.MaxWindows,
            expectedCount: Math.Min(json.Count("\"rollDeg\""u8), MostWindowsReserved));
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

        if (shape.Resembling(field) is { } meant)
        {
            return $"did you mean \"{meant}\"?";
        }

        var known = $"the known fields are {string.Join(", ", shape.Names)}";
        var warning = $"the {shape.Kind} field {Excerpt.Of(field)} is ignored; {known}";
        warn?.Invoke(file is null ? warning : $"{file}: {warning}");
        return warn is null ? known : null;
    }
}
