using System.Text.Json;
using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;

namespace SatSched.Formats.Elements;

/// <summary>Finds the two lines of element sets among the values of JSON or the cells of a table.</summary>
internal static partial class TleRecords
{
    private const int MaxRows = 1_000_000;

    private static readonly Column Name = new(
        ColumnKind.Text,
        ["name", "object name", "satellite name", "sat name", "line0", "tle line0", "tle0", "satellite"]);

    private static readonly Column[] Columns =
    [
        Name,
        new(ColumnKind.Text, "line1", "tle line1", "tle1", "l1", "tle"),
        new(ColumnKind.Text, "line2", "tle line2", "tle2", "l2"),
    ];

    /// <summary>An OMM may carry the lines too, but its own fields have more digits.</summary>
    public static bool AreIn(string text) => !text.Contains("RA_OF_ASC_NODE", StringComparison.OrdinalIgnoreCase)
        && (JsonTree.LooksLikeJson(text) ? FirstLine().IsMatch(text) : FirstLineInRow().IsMatch(text));

    public static List<CatalogEntry> Read(string text, string file, Action<string> warn)
    {
        List<CatalogEntry> sets = [];
        if (JsonTree.LooksLikeJson(text))
        {
            return JsonTree.Read(text, file, tree =>
            {
                Walk(tree, tree.Root);
                return sets;
            });
        }

        var rows = CsvSheet.Parse(text, file, Columns, MaxRows).Rows;
        var header = rows.TakeWhile(row => !row.Cells.Any(FirstLine().IsMatch)).LastOrDefault();
        int nameAt = header is null ? 0 : Array.FindIndex(header.Cells, IsName);
        foreach (var row in rows.Where(row => header is null || row.IsDataUnder(header)))
        {
            if (!Add(row.Cells.ElementAtOrDefault(nameAt), row.Cells, row.Line))
            {
                throw new InputException(file, row.Place, "the row lacks the two lines of an element set");
            }
        }

        return sets;

        void Walk(JsonTree tree, JsonElement value)
        {
            string? name = value.ValueKind == JsonValueKind.Object
                ? value.EnumerateObject().Where(member => IsName(member.Name))
                    .OrderBy(member => Name.RankOf(Spelling.Key(member.Name)))
                    .Select(member => JsonTree.TextOf(member.Value)).FirstOrDefault()
                : null;
            var texts = Children(value)
                .SelectMany(child => name is null ? [child] : Children(child).Prepend(child))
                .Where(child => child.ValueKind == JsonValueKind.String).Select(JsonTree.TextOf);
            if (!Add(name, texts, tree.LineOf(value)))
            {
                Children(value).Where(child => Children(child).Any()).ToList().ForEach(child => Walk(tree, child));
            }
        }

        bool Add(string? name, IEnumerable<string> cells, int line)
        {
            var lines = cells.SelectMany(cell => cell.Split('\n', '\r')).Select(Spelling.Trimmed)
                .Select(each => new TleLine(file, line, each))
                .Where(each => each.Kind is TleLineKind.First or TleLineKind.Second && each.Text.Contains('.'))
                .OrderBy(each => each.Kind).ToList();
            if (lines is [{ Kind: TleLineKind.First } first, { Kind: TleLineKind.Second } second])
            {
                var title = new TleLine(file, line, Spelling.Trimmed(name ?? ""));
                bool isNamed = title is { Kind: TleLineKind.Text, Text.Length: > 0 };
                sets.Add(TleFields.Parse(isNamed ? title.AsName() : null, first, second, warn));
                return true;
            }

            return lines.Count == 0 ? false : throw lines[0].Fault("a record must have one first and one second line");
        }
    }

    private static bool IsName(string heading) => Name.RankOf(Spelling.Key(heading)) >= 0;

    private static IEnumerable<JsonElement> Children(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().Select(member => member.Value),
        JsonValueKind.Array => value.EnumerateArray(),
        _ => [],
    };

    [GeneratedRegex(@"1 {1,5}[A-Z]?[0-9]{1,9}[A-Z]? .{0,16}[0-9]\.[0-9]{8} ")]
    private static partial Regex FirstLine();

    // Another cell stands before it or after it on its line.
    [GeneratedRegex(@"[0-9]\.[0-9]{8} [ 0-9.+-]{20,45}""?[,;\t|] ?""?\w"
        + @"|[\w"")][,;\t|] ?""?1 {1,5}[A-Z]?[0-9]{1,9}[A-Z]? .{0,16}[0-9]\.[0-9]{8} ")]
    private static partial Regex FirstLineInRow();
}
