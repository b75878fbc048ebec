using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Splits text whose columns are parted by blanks alone.</summary>
internal static partial class AlignedSheet
{
    private const int MaxWidth = 2000;

    /// <summary>Null unless it shows more known headings than the other reading of the text.</summary>
    public static Sheet? Parse(string text, string file, Column[] columns, int maxRows, int knownOtherwise)
    {
        var top = LinesOf(text).Take(Header.MaxTitleRows).ToList();
        var (header, known) = Header.Likeliest(
            top.SelectMany(line => new[] { Wide(line.Text), Narrow(line.Text) }
                .Select(cells => new SheetRow(line.Number, cells))),
            columns);
        if (header is null || known <= Math.Max(1, knownOtherwise)
            || string.Concat(header.Cells).Count(letter => letter is ',' or ';') > 1)
        {
            return null;
        }

        var lines = LinesOf(text).Where(line => line.Number >= header.Line)
            .Take(maxRows + Header.MaxTitleRows).ToList();
        var starts = ColumnStarts([.. lines.Select(line => line.Text).Where(line => !IsNote(line))]);
        bool isAligned = Cut(lines[0].Text, starts).SequenceEqual(header.Cells);
        return new(file, [header, .. lines.Skip(1).Select(RowOf)], '.');

        // Unless the columns line up, a missing cell would shift those after it.
        SheetRow RowOf((int Number, string Text) line) => new(line.Number,
            IsNote(line.Text) ? [line.Text.Trim()]
            : isAligned ? Cut(line.Text, starts)
            : Array.Find(Readings(line.Text), cells => cells.Length == header.Cells.Length)
                ?? throw new InputException(file, $"line {line.Number}", "the row's cells do not match the headings "
                    + "and do not line up under them; separate them by commas"));

        // A first cell of several words, such as Cape Town, shows by the numbers after it.
        string[][] Readings(string line) => Narrow(line) is var words
            && words.TakeWhile(word => !word.Any(char.IsAsciiDigit)).Count() is > 1 and var named
            && words[named..].All(word => Numeral.Parse(word) is not null)
            && columns.Any(column => column.Name is "id" or "name" && column.RankOf(Spelling.Key(header.Cells[0])) >= 0)
            ? [Wide(line), words, [string.Join(' ', words[..named]), .. words[named..]]]
            : [Wide(line), words];

        static bool IsNote(string line) => Wide(line) is [var only] && !only.Any(char.IsAsciiDigit)
            ? Footer.Holds(new(0, [only]))
            : line.TrimStart().Split(' ')[0].EndsWith(':');
    }

    private static string[] Wide(string line) => Gap().Split(line.Trim());

    private static string[] Narrow(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Where text begins after a stretch that is blank in every line, and a heading stands over it.</summary>
    private static List<int> ColumnStarts(List<string> lines)
    {
        bool[] filled = new bool[MaxWidth];
        foreach (string line in lines)
        {
            for (int at = 0; at < Math.Min(line.Length, MaxWidth); at++)
            {
                filled[at] |= line[at] != ' ';
            }
        }

        var starts = Enumerable.Range(0, MaxWidth).Where(at => filled[at] && (at == 0 || !filled[at - 1])).ToList();
        string[] headings = Cut(lines.FirstOrDefault(""), starts);
        return [.. starts.Where((_, index) => headings[index].Length > 0)];
    }

    private static string[] Cut(string line, List<int> starts) =>
    [
        .. starts.Select((start, index) => line[
            Math.Min(index == 0 ? 0 : start, line.Length)..
            Math.Min(index + 1 < starts.Count ? starts[index + 1] : line.Length, line.Length)].Trim()),
    ];

    /// <summary>Without comments, and rules such as the dashes under headings.</summary>
    private static IEnumerable<(int Number, string Text)> LinesOf(string text)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Any(char.IsLetterOrDigit) && Spelling.Trimmed(line) is not ['#', ..])
            {
                yield return (number, line);
            }
        }
    }

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex Gap();
}
