using System.Text.Json;
using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;

namespace SatSched.Formats.Elements;

/// <summary>Splits an OMM file into its messages, in any of the four syntaxes.</summary>
internal static partial class OmmReader
{
    private const int MaxRows = 1_000_000;

    public static bool LooksLikeOmm(string text) => JsonTree.LooksLikeJson(text) || HasKeywords(text);

    public static bool HasKeywords(string text) => Keyword().IsMatch(text);

    public static List<CatalogEntry> Read(string text, string file) =>
        JsonTree.LooksLikeJson(text) ? JsonTree.Read(text, file, tree => Entries(FromJson(tree, file)))
        : text.AsSpan().TrimStart() is ['<', ..] ? FromXml(text, file)
        : Entries(Assignment().IsMatch(text) ? FromKvn(text, file) : FromCsv(text, file));

    private static List<CatalogEntry> Entries(IEnumerable<OmmMessage> messages) =>
        [.. messages.Select(message => message.ToEntry())];

    private static IEnumerable<OmmMessage> FromJson(JsonTree tree, string file)
    {
        IEnumerable<JsonElement> items = tree.Root.ValueKind == JsonValueKind.Array
            ? tree.Root.EnumerateArray()
            : [tree.Root];
        foreach (var item in items)
        {
            int line = tree.LineOf(item);
            var message = new OmmMessage(file, line);
            if (item.ValueKind == JsonValueKind.Object)
            {
                foreach (var member in item.EnumerateObject())
                {
                    message.Add(member.Name, JsonTree.TextOf(member.Value), tree.LineOf(member.Value));
                }
            }

            yield return message.IsEmpty
                ? throw new InputException(file, $"line {line}", $"{Excerpt.Of(item.GetRawText())} is no element set")
                : message;
        }
    }

    private static IEnumerable<OmmMessage> FromCsv(string text, string file)
    {
        var rows = CsvSheet.Parse(text, file, OmmMessage.Columns, MaxRows).Rows;
        var header = Header.Likeliest(rows, OmmMessage.Columns).Row!;
        foreach (var row in rows.Where(row => row.IsDataUnder(header)))
        {
            if (row.Cells.Length != header.Cells.Length)
            {
                throw new InputException(
                    file,
                    row.Place,
                    $"the row has {row.Cells.Length} cells for {header.Cells.Length} headings; is it cut off?");
            }

            var message = new OmmMessage(file, row.Line);
            foreach (var (heading, cell) in header.Cells.Zip(row.Cells))
            {
                message.Add(heading, cell, row.Line);
            }

            yield return message;
        }
    }

    /// <summary>A message starts at its version line or, without one, where a keyword comes round again.</summary>
    private static IEnumerable<OmmMessage> FromKvn(string text, string file)
    {
        var message = new OmmMessage(file, 1);
        using var lines = new StringReader(text);
        for (int number = 1; lines.ReadLine() is { } line; number++)
        {
            line = Spelling.Trimmed(line);
            if (line is "" or ['#', ..] || line.StartsWith("COMMENT", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [var keyword, var value])
            {
                throw new InputException(file, $"line {number}", $"{Excerpt.Of(line)} is not KEYWORD = value");
            }

            if (!message.IsEmpty && (keyword == "CCSDS_OMM_VERS" || message.Has(keyword)))
            {
                yield return message;
                message = new OmmMessage(file, number);
            }

            // A name may end in brackets of its own.
            int bracket = value.EndsWith(']') && !keyword.StartsWith("OBJECT", StringComparison.OrdinalIgnoreCase)
                ? value.IndexOf('[', StringComparison.Ordinal)
                : -1;
            message.Add(keyword, bracket < 0 ? value : value[..bracket], number, bracket < 0 ? null : value[bracket..]);
        }

        yield return message;
    }

    private static List<CatalogEntry> FromXml(string text, string file)
    {
        List<CatalogEntry> entries = [];
        OmmMessage? message = null;
        foreach (var part in XmlParts.Of(text, file))
        {
            switch (part)
            {
                case { Name: "omm", Kind: XmlPartKind.Start }:
                    message = new OmmMessage(file, part.Line);
                    break;
                case { Kind: XmlPartKind.Value }:
                    message?.Add(part.Name, part.Text, part.Line, part.Unit);
                    break;
                case { Name: "omm" } when message is not null:
                    entries.Add(message.ToEntry());
                    message = null;
                    break;
            }
        }

        return entries;
    }

    [GeneratedRegex("MEAN_MOTION|RA[ _]?OF[ _]?ASC[ _]?NODE|CCSDS_OMM_VERS", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\b(EPOCH|CCSDS_OMM_VERS|MEAN_MOTION)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex Assignment();
}
