using System.Text.Json;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;
using static SatSched.Formats.Json.JsonTree;

namespace SatSched.Formats.Gis;

/// <summary>Reads GeoJSON. NetTopologySuite's reader of it refuses an unclosed ring, and knows no lines.</summary>
internal static class GeoJsonFeatures
{
    public static Sheet Parse(string text, string file, int maxRows) => Read(text, file, tree => FeatureSheet.Of(
        ItemsOf(tree.Root, file)
            .Select((item, index) => FeatureOf(item, file, $"line {tree.LineOf(item)}, feature {index + 1}")),
        file,
        maxRows));

    private static List<JsonElement> ItemsOf(JsonElement root, string file)
    {
        CheckSystem(root, file, null);
        return TextOf(Member(root, "type")) switch
        {
            "FeatureCollection" when Member(root, "features") is { ValueKind: JsonValueKind.Array } features =>
                [.. features.EnumerateArray()],
            "Feature" => [root],
            _ when IsGeometry(root) => [root],
            _ => throw new InputException(file, null, "this is JSON, but not a GeoJSON FeatureCollection"),
        };
    }

    private static bool IsGeometry(JsonElement item) => Member(item, "coordinates").ValueKind == JsonValueKind.Array
        ? Member(item, "type").ValueKind == JsonValueKind.String && TextOf(Member(item, "type")) != "Feature"
        : TextOf(Member(item, "type")) == "GeometryCollection";

    private static void CheckSystem(JsonElement owner, string file, string? place)
    {
        var system = Member(Member(owner, "crs"), "properties");
        string name = TextOf(Member(system, "name")) + TextOf(Member(system, "code"));
        if (name.Length > 0 && Projection.FaultOfCode(name) is { } cause)
        {
            throw new InputException(file, place, cause);
        }
    }

    private static Feature FeatureOf(JsonElement item, string file, string place)
    {
        var geometry = IsGeometry(item) ? item : Member(item, "geometry");
        var properties = Member(item, "properties") is { ValueKind: JsonValueKind.Object } members
            ? members.EnumerateObject().Select(property => (property.Name, CellOf(property.Value)))
            : [];
        var feature = new Feature(place, [.. properties], new()) { Id = Spelling.Trimmed(TextOf(Member(item, "id"))) };
        CheckSystem(geometry, file, place);

        // GIS tools write a layer's points as MultiPoint if any one of them might be.
        var position = Member(geometry, "coordinates");
        string type = TextOf(Member(geometry, "type"));
        if (type == "MultiPoint" && position.ValueKind == JsonValueKind.Array && position.GetArrayLength() == 1)
        {
            (type, position) = ("Point", position[0]);
        }

        if (type == "Point")
        {
            return IsPosition(position)
                ? feature with { Spelt = (CellOf(position[0]), CellOf(position[1])) }
                : throw new InputException(file, place, "its point needs a longitude and a latitude");
        }

        Add(geometry, feature.Shape, cause => new InputException(file, place, cause));
        return feature;
    }

    private static void Add(JsonElement geometry, Shape shape, Func<string, Exception> fault)
    {
        var coordinates = Member(geometry, "coordinates");
        string type = TextOf(Member(geometry, "type"));
        switch (type)
        {
            case "Point":
                shape.Points.Add(VertexOf(coordinates));
                break;
            case "MultiPoint":
                shape.Points.AddRange(ListOf(coordinates).Select(VertexOf));
                break;
            case "Polygon" or "MultiPolygon":
                shape.Polygons.AddRange((type == "Polygon" ? [coordinates] : ListOf(coordinates))
                    .Select(rings => Array.ConvertAll(ListOf(rings), ring => Array.ConvertAll(ListOf(ring), VertexOf)))
                    .Where(rings => rings.Length > 0));
                break;
            case "GeometryCollection":
                Array.ForEach(ListOf(Member(geometry, "geometries")), part => Add(part, shape, fault));
                break;
            case not "":
                shape.Other = type;
                break;
        }

        JsonElement[] ListOf(JsonElement list) =>
            list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : throw Misplaced(list);

        Vertex VertexOf(JsonElement position) =>
            IsPosition(position) && NumberOf(position[0]) is { } lonDeg && NumberOf(position[1]) is { } latDeg
                ? new(lonDeg, latDeg)
                : throw Misplaced(position);

        Exception Misplaced(JsonElement value) => fault($"its {type} is malformed at {Excerpt.Of(TextOf(value))}; "
            + "a Polygon is a list of rings, and a ring a list of [longitude, latitude]");
    }

    private static bool IsPosition(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array && value.GetArrayLength() >= 2;

    private static double? NumberOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.TryGetDouble(out double number) ? number : null,
        JsonValueKind.String => Numeral.Parse(Spelling.Plain(TextOf(value))),
        _ => null,
    };

    private static string CellOf(JsonElement value) => value.ValueKind == JsonValueKind.Number
        ? Numeral.BeyondDoubt(value.GetRawText())
        : Spelling.Trimmed(TextOf(value));
}
