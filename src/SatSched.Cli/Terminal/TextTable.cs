using Spectre.Console;

namespace SatSched.Cli.Terminal;

/// <summary>Plain columns that are never wrapped, so that an id can be copied and a row can be grepped.</summary>
internal static class TextTable
{
    /// <param name="writer">Where to.</param>
    /// <param name="headings">
    /// One that ends in &gt; has its column set to the right. One with a ? is left out if all its cells are dashes.
    /// </param>
    /// <param name="rows">May hold users' text.</param>
    public static void Write(TextWriter writer, string[] headings, IEnumerable<string[]> rows)
    {
        var cells = rows.ToList();
        var shown = Enumerable.Range(0, headings.Length)
            .Where(column => !headings[column].Contains('?') || cells.Exists(row => row[column] != "-"))
            .ToArray();
        headings = Array.ConvertAll(shown, column => headings[column]);
        List<string[]> lines =
        [
            Array.ConvertAll(headings, heading => heading.TrimEnd('>', '?')),
            .. cells.Select(row => Array.ConvertAll(shown, column => Printable.Of(row[column]))),
        ];
        var widths = headings.Select((_, column) => lines.Max(line => line[column].GetCellWidth())).ToList();
        lines.ForEach(line => writer.WriteLine(string.Join("  ", line.Select(Pad)).TrimEnd()));

        string Pad(string cell, int column)
        {
            var blanks = new string(' ', widths[column] - cell.GetCellWidth());
            return headings[column].EndsWith('>') ? blanks + cell : cell + blanks;
        }
    }

    /// <summary>A line on standard output for each fact that is there.</summary>
    public static void WriteFacts(params (string Label, string? Text)[] facts)
    {
        foreach (var (label, text) in facts.Where(fact => fact.Text is not null))
        {
            Console.WriteLine(Printable.Of($"{label,-9} {text}".TrimEnd()));
        }
    }
}
