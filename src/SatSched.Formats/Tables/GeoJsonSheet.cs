using System.Text.Json;
using SatSched.Core;
using SatSched.Formats.Text;
using static SatSched.Formats.Json.JsonTree;

namespace SatSched.Formats.Tables;

/// <summary>Lays GeoJSON point features out as a table: their coordinates, then a column for each property.</summary>
internal static class GeoJsonSheet
{
    private const int MaxProperties = 500;
    private const int Latitude = 0;
    private const int Longitude = 1;

    public static Sheet Parse(string text, string file, int maxRows) => Read(text, file, tree =>
    {
        var features = FeaturesOf(tree.Root, file);
        if (features.Count > maxRows)
        {
            throw new InputException(file, null, $"it has more than the limit of {maxRows} features");
        }

        var names = features.SelectMany(PropertiesOf).Select(property => property.Name)
            .Where(name =>
                Spelling.Key(name) is not ("LATDEG" or "LONDEG")).Distinct().Take(MaxProperties + 1).ToList();
        if (names.Count > MaxProperties || (long)names.Count * features.Count > Sheet.MaxCells)
        {
            throw new InputException(
                file, null, $"it has more than the limit of {MaxProperties} properties or {Sheet.MaxCells} values");
        }

        // The features' own ids serve unless a property does.
        bool usesOwnIds = !names.Exists(name => Spelling.Key(name) == "ID")
            && features.TrueForAll(feature => TextOf(Member(feature, "id")).Length > 0);
        string[] headings = ["latDeg", "lonDeg", .. names, .. usesOwnIds ? ["id"] : Array.Empty<string>()];
        var places = headings.Index().ToDictionary(heading => heading.Item, heading => heading.Index);
        List<SheetRow> rows = [new(0, headings) { Place = "the features' properties" }];
        foreach (var feature in features)
        {
            string[] cells = [.. Enumerable.Repeat("", headings.Length)];
            foreach (var property in PropertiesOf(feature))
            {
                if (places.GetValueOrDefault(property.Name) is > Longitude and int place)
                {
                    cells[place] = CellOf(property.Value);
                }
            }

            cells[^1] = usesOwnIds ? Spelling.Trimmed(TextOf(Member(feature, "id"))) : cells[^1];
            var row = new SheetRow(rows.Count, cells) { Place = $"line {tree.LineOf(feature)}, feature {rows.Count}" };
            (cells[Longitude], cells[Latitude]) = PointOf(feature, cause => new InputException(file, row.Place, cause));
            rows.Add(row);
        }

        return new Sheet(file, rows, '.');
    });

    private static List<JsonElement> FeaturesOf(JsonElement root, string file)
    {
        string system = TextOf(Member(Member(Member(root, "crs"), "properties"), "name"));
        if (system.Length > 0 && system.Split(':', '/')[^1] is not ("CRS84" or "CRS84h" or "4326" or "4979"))
        {
            throw new InputException(
                file, null, $"its coordinates are in {Excerpt.Of(system)}; export them as WGS-84 (EPSG:4326)");
        }

        return TextOf(Member(root, "type")) switch
        {
            "FeatureCollection" when Member(root, "features") is { ValueKind: JsonValueKind.Array } features =>
                [.. features.EnumerateArray()],
            "Feature" => [root],
            _ => throw new InputException(file, null, "this is JSON, but not a GeoJSON FeatureCollection of points"),
        };
    }

    private static IEnumerable<JsonProperty> PropertiesOf(JsonElement feature) =>
        Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties
            ? properties.EnumerateObject()
            : [];

    private static (string Lon, string Lat) PointOf(JsonElement feature, Func<string, Exception> fault)
    {
        var geometry = Member(feature, "geometry");
        var position = Member(geometry, "coordinates");
        string type = TextOf(Member(geometry, "type"));

        // GIS tools write a layer's points as MultiPoint if any one of them might be.
        if (type == "MultiPoint" && position.ValueKind == JsonValueKind.Array && position.GetArrayLength() == 1)
        {
            (type, position) = ("Point", position[0]);
        }

        if (type != "Point")
        {
            var properties = Member(feature, "properties");
            string? name = new[] { Member(properties, "name"), Member(properties, "id"), Member(feature, "id") }
                .Select(TextOf).FirstOrDefault(text => text.Length > 0);
            throw fault($"{(name is null ? "it" : Excerpt.Of(name))} "
                + (type.Length > 0 ? Coordinate.NotAPoint(type) : "has no geometry"));
        }

        return position.ValueKind == JsonValueKind.Array && position.GetArrayLength() >= 2
            ? (CellOf(position[0]), CellOf(position[1]))
            : throw fault("its point needs a longitude and a latitude");
    }

    private static string CellOf(JsonElement value) => value.ValueKind == JsonValueKind.Number
        ? Numeral.BeyondDoubt(value.GetRawText())
        : Spelling.Trimmed(TextOf(value));
}
