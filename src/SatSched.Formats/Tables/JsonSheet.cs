using System.Text.Json;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Lays out a JSON list of records as a table. The list may be the one list in an object.</summary>
internal static class JsonSheet
{
    private const int MaxColumns = 500;

    private static readonly string[] GeoJsonMarks =
        ["\"Feature\"", "\"Point\"", "Polygon\"", "\"MultiPoint\"", "LineString\"", "\"GeometryCollection\""];

    public static bool HoldsRecords(string text) => JsonTree.LooksLikeJson(text)
        && !text.Contains("\"FeatureCollection\"", StringComparison.Ordinal)
        && (text.AsSpan().TrimStart() is ['[', ..] || !GeoJsonMarks.Any(text.Contains));

    public static Sheet Parse(string text, string file, int maxRows) => JsonTree.Read(text, file, tree =>
    {
        var list = IsList(tree.Root) ? tree.Root
            : tree.Root.ValueKind == JsonValueKind.Object
                && tree.Root.EnumerateObject().Select(member => member.Value).Where(IsList).ToList() is [var only]
                ? only
            : throw new InputException(
                file, null, "this is JSON, but neither a GeoJSON FeatureCollection nor one list of records");
        OrderedDictionary<string, int> places = [];
        List<(int Line, List<(string Name, string Cell)> Cells)> records = [];
        foreach (var item in list.EnumerateArray())
        {
            records.Add((tree.LineOf(item), [.. CellsOf(item, "")]));
            records[^1].Cells.ForEach(each => places.TryAdd(each.Name, places.Count));
            if (records.Count > maxRows || places.Count > MaxColumns
                || (long)records.Count * places.Count > Sheet.MaxCells)
            {
                throw new InputException(file, null, $"it has more than the limit of {maxRows} records, "
                    + $"{MaxColumns} properties or {Sheet.MaxCells} values");
            }
        }

        List<SheetRow> rows = [new(0, [.. places.Keys]) { Place = "the records' properties" }];
        foreach (var (line, record) in records)
        {
            string[] cells = [.. Enumerable.Repeat("", places.Count)];
            record.ForEach(each => cells[places[each.Name]] = each.Cell);
            rows.Add(new(rows.Count, cells) { Place = $"line {line}, record {rows.Count}" });
        }

        return places.Count > 0 ? new Sheet(file, rows, '.') : throw new InputException(file, null, "it has no values");
    });

    private static bool IsList(JsonElement value) => value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() > 0 && value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Object);

    /// <summary>A member of a member is headed by both names, such as location.lat.</summary>
    private static IEnumerable<(string, string)> CellsOf(JsonElement record, string prefix) =>
        record.EnumerateObject().SelectMany(member => member.Value.ValueKind switch
        {
            JsonValueKind.Object => CellsOf(member.Value, $"{prefix}{member.Name}."),
            JsonValueKind.Number => [(prefix + member.Name, Numeral.BeyondDoubt(member.Value.GetRawText()))],
            _ => [(prefix + member.Name, Spelling.Trimmed(JsonTree.TextOf(member.Value)))],
        });
}
