using System.Text.RegularExpressions;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Tells the totals and notes at the foot of a table from its data.</summary>
internal static partial class Footer
{
    /// <summary>More than the name of a place or a satellite has.</summary>
    private const int SentenceWords = 6;

    public static bool Holds(SheetRow row) => Array.FindAll(row.Cells, cell => cell.Length > 0) is [var first, ..] cells
        && (Spelling.Key(first) is "TOTAL" or "TOTALS" or "GRANDTOTAL" or "SUM" or "SUMME" or "GESAMT" or "合计" or "总计"
            || Label().IsMatch(Spelling.Plain(first))
            || (cells.Length == 1 && row.Shape is null && IsNote(first)));

    /// <summary>Whether it is a sentence that commas have split, or sums with no place or id beside them.</summary>
    /// <param name="needed">Its cells in the columns that no row of data can do without.</param>
    public static bool HoldsWithout(SheetRow row, string[] needed) => row.Shape is null
        && Array.FindAll(row.Cells, cell => cell.Length > 0) is [var first, ..] cells
        && ((Array.TrueForAll(needed, cell => cell.Length == 0) && row.Cells[0].Length == 0
                && Array.TrueForAll(cells, cell => Numeral.Parse(cell) is not null))
            || (Summary().IsMatch(first) && needed.All(cell => cell == first || !cell.Any(char.IsAsciiDigit)))
            || (!Array.Exists(needed, cell => cell.Any(char.IsAsciiDigit)) && cells.Length < needed.Length + 2
                && first == row.Cells[0] && first.AsSpan().Count(' ') >= 2 && IsNote(string.Join(", ", cells))));

    private static bool IsNote(string text) => text is ['*' or '†', ..] || text.Contains(": ", StringComparison.Ordinal)
        || text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length >= SentenceWords;

    [GeneratedRegex(
        @"^(©|\([0-9]+ rows?\)|((data )?sources?|notes?|totals?|n\.?b\.?|quelle|fuente|注|来源) ?:)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(
        @"^(((sub|grand )?totals?|sum|average|mean|count|notes?|sources?)( |$)|[0-9]+ (rows?|records?)\b"
            + @"|[\[(][0-9a-z][\])] |((last )?updated|generated|exported|retrieved|downloaded|copyright|end of)\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Summary();
}
