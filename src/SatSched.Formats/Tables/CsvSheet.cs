using CsvHelper;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Splits delimited text into cells. The separator is the one that yields the most known headings.</summary>
internal static class CsvSheet
{
    private const string Separators = ",;\t|";

    public static Sheet Parse(string text, string file, Column[] columns, int maxRows)
    {
        var (separator, (header, known)) = Separators
            .Select(candidate => (candidate, Best: Header.Likeliest(Rows(text, candidate, null), columns)))
            .MaxBy(each => each.Best.Known);
        if ((known < 2 || header!.Cells.Length == 1)
            && AlignedSheet.Parse(text, file, columns, maxRows, known) is { } aligned)
        {
            return aligned;
        }

        // Counted before any is kept, since so many rows would take gigabytes.
        var rows = Rows(text, separator, RefuseBrokenQuote);
        int most = Header.MaxTitleRows + maxRows;
        if (text.AsSpan().CountAny('\r', '\n') >= most && rows.Skip(most).Any())
        {
            throw new InputException(file, null, $"it has more than the limit of {maxRows} rows");
        }

        return new Sheet(file, [.. rows], separator == ';' ? null : '.');

        // A quote further into a cell is plain text, such as the seconds mark of a coordinate. Only a record's first
        // fault is reported, so one that also runs over several lines may hide an unclosed quote.
        void RefuseBrokenQuote(CsvMalformedRecord record)
        {
            if (record.Reason != CsvMalformedReason.StrayQuote || record.RawRecord.AsSpan().ContainsAny('\r', '\n'))
            {
                throw new InputException(
                    file, $"line {record.LineNumber}", "a quoted cell is not closed, or has text after its last quote");
            }
        }
    }

    private static IEnumerable<SheetRow> Rows(string text, char separator, Action<CsvMalformedRecord>? onMalformed)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            OnMalformedRecord = onMalformed,
        };
        using var reader = CsvReader.Create(new StringReader(text), options);
        while (reader.Read())
        {
            string[] cells = Array.ConvertAll(reader.Current.ToArray(), Spelling.Trimmed);
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new SheetRow((int)reader.LineNumber, cells);
            }
        }
    }
}
