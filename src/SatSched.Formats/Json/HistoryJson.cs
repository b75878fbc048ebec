using System.Collections.Immutable;
using System.Diagnostics;
using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Replanning;

namespace SatSched.Formats.Json;

/// <summary>The "history" of an instance or a schedule that goes on from an earlier start.</summary>
internal static class HistoryJson
{
    public const string Name = "history";

    private static readonly JsonShape Shape = new(Name, ["firstStartS"], ["satellites", "contacts", "points", "areas"]);

    private static readonly JsonShape HandoverShape =
        new("satellite of the history", ["id", "stored"], ["batteryWh", "lastEndS", "rollDeg", "sight", "orbits"]);

    private static readonly JsonShape OrbitShape =
        new("orbit of the history", ["orbit", "observations", "onS", "storage", "energy", "rollDeg"], []);

    private static readonly JsonShape PointsShape = new("period of the history", ["period", "ids"], []);
    private static readonly JsonShape AreaShape = new("area of the history", ["id", "period", "pixelDeg", "runs"], []);

    public static History Read(ref JsonCursor json)
    {
        var history = new History(0);
        var fields = json.Open(Shape);
        while (json.NextField(ref fields, out var field))
        {
            history = field switch
            {
                "firstStartS" => history with { FirstStartS = json.Number() },
                "satellites" => history with { Satellites = json.List(ReadHandover) },
                "contacts" => history with
                {
                    Contacts = [.. json.List(ContactJson.Read).Select(contact => contact with { Frozen = true })],
                },
                "points" => history with { Points = [.. json.List(ReadPoints).SelectMany(points => points)] },
                "areas" => history with { Areas = json.List(ReadGround) },
                _ => throw new UnreachableException(field),
            };
        }

        return ReplanChecks.FaultOf(history) is { } cause ? throw json.Fault(fields, $"is at fault: {cause}") : history;
    }

    public static void Write(JsonLayout layout, History history) => layout.Object(Name, json =>
    {
        json.WriteNumber("firstStartS"u8, history.FirstStartS);
        WriteObjects(json, "satellites", history.Satellites, handover => WriteHandover(json, handover));
        WriteObjects(json, "contacts", history.Contacts, contact => ContactJson.Write(json, contact, null));
        WriteObjects(json, "points", history.Points.GroupBy(point => point.Period), points =>
        {
            json.WriteNumber("period"u8, points.Key);
            WriteList(json, "ids", points, point => json.WriteStringValue(point.Id));
        });
        WriteObjects(json, "areas", history.Areas, ground =>
        {
            json.WriteString("id"u8, ground.Id);
            json.WriteNumber("period"u8, ground.Period);
            json.WriteNumber("pixelDeg"u8, ground.PixelDeg);
            var numbers = ground.Runs.SelectMany(run => new[] { run.Row, run.First, run.Last });
            WriteList(json, "runs", numbers, json.WriteNumberValue);
        });
    });

    private static Handover ReadHandover(ref JsonCursor json, int number)
    {
        var handover = new Handover("", null, 0);
        for (var fields = json.Open(HandoverShape, number); json.NextField(ref fields, out var field);)
        {
            handover = field switch
            {
                "id" => handover with { Id = json.Text() },
                "stored" => handover with { Stored = json.Number() },
                "batteryWh" => handover with { BatteryWh = json.Number() },
                "lastEndS" => handover with { LastEndS = json.Number() },
                "rollDeg" => handover with { RollDeg = json.Number() },
                "sight" => handover with { Sight = ReadSight(ref json) },
                "orbits" => handover with { Orbits = json.List(ReadOrbit) },
                _ => throw new UnreachableException(field),
            };
        }

        return handover;
    }

    private static Vector ReadSight(ref JsonCursor json) =>
        json.List((ref item, _) => item.Number()) is [var x, var y, var z]
            ? new(x, y, z)
            : throw json.Error("\"sight\" must be three numbers");

    private static OrbitUse ReadOrbit(ref JsonCursor json, int number)
    {
        var use = new OrbitUse(0, 0, 0, 0, 0);
        for (var fields = json.Open(OrbitShape, number); json.NextField(ref fields, out var field);)
        {
            use = field switch
            {
                "orbit" => use with { Orbit = json.WholeNumber() },
                "observations" => use with { Observations = json.WholeNumber() },
                "onS" => use with { OnS = json.Number() },
                "storage" => use with { Storage = json.Number() },
                "energy" => use with { Energy = json.Number() },
                "rollDeg" => use with { RollDeg = json.Number() },
                _ => throw new UnreachableException(field),
            };
        }

        return use;
    }

    private static IEnumerable<DonePoint> ReadPoints(ref JsonCursor json, int number)
    {
        (int period, ImmutableArray<string> ids) = (0, []);
        for (var fields = json.Open(PointsShape, number); json.NextField(ref fields, out var field);)
        {
            (period, ids) = field == "ids"
                ? (period, json.List((ref item, _) => item.Text()))
                : (json.WholeNumber(), ids);
        }

        return ids.Select(id => new DonePoint(id, period));
    }

    private static DoneGround ReadGround(ref JsonCursor json, int number)
    {
        var ground = new DoneGround("", 0, 0, []);
        for (var fields = json.Open(AreaShape, number); json.NextField(ref fields, out var field);)
        {
            ground = field switch
            {
                "id" => ground with { Id = json.Text() },
                "period" => ground with { Period = json.WholeNumber() },
                "pixelDeg" => ground with { PixelDeg = json.Number() },
                "runs" => ground with { Runs = ReadRuns(ref json) },
                _ => throw new UnreachableException(field),
            };
        }

        return ground;
    }

    private static ImmutableArray<PixelRun> ReadRuns(ref JsonCursor json) =>
        json.List((ref item, _) => item.WholeNumber()) is var numbers && numbers.Length % 3 == 0
            ? [.. numbers.Chunk(3).Select(run => new PixelRun(run[0], run[1], run[2]))]
            : throw json.Error("\"runs\" must have three numbers for each run: its row, its first and its last pixel");

    private static void WriteHandover(Utf8JsonWriter json, Handover handover)
    {
        json.WriteString("id"u8, handover.Id);
        json.WriteNumber("stored"u8, handover.Stored);
        json.WriteIfSet("batteryWh"u8, handover.BatteryWh);
        json.WriteIfSet("lastEndS"u8, handover.LastEndS);
        json.WriteNumber("rollDeg"u8, handover.RollDeg);
        if (handover.Sight is { } sight)
        {
            WriteList<double>(json, "sight", [sight.X, sight.Y, sight.Z], json.WriteNumberValue);
        }

        WriteObjects(json, "orbits", handover.Orbits, use =>
        {
            json.WriteNumber("orbit"u8, use.Orbit);
            json.WriteNumber("observations"u8, use.Observations);
            json.WriteNumber("onS"u8, use.OnS);
            json.WriteNumber("storage"u8, use.Storage);
            json.WriteNumber("energy"u8, use.Energy);
            json.WriteNumber("rollDeg"u8, use.RollDeg);
        });
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> fields) =>
        WriteList(json, name, items, item =>
        {
            json.WriteStartObject();
            fields(item);
            json.WriteEndObject();
        });

    private static void WriteList<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
