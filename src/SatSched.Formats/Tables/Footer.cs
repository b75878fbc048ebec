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

    private static bool IsNote(string text) => text is ['*' or '†', ..] || text.Contains(": ", StringComparison.Ordinal)
        || text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length >= SentenceWords;

    [GeneratedRegex(
        @"^(©|\([0-9]+ rows?\)|((data )?sources?|notes?|totals?|n\.?b\.?|quelle|fuente|注|来源) ?:)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();
}
