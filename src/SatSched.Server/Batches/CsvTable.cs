using CsvHelper;
using SatSched.Core;

namespace SatSched.Server.Batches;

/// <summary>Writes rows of numbers, words and users' text as CSV.</summary>
/// <param name="hasByteOrderMark">Excel needs one to see UTF-8 in a file; in a pipe it is in the way.</param>
/// <param name="show">What becomes of each text.</param>
internal sealed class CsvTable(bool hasByteOrderMark, Func<string, string> show)
{
    public static CsvTable ForFile { get; } = new(hasByteOrderMark: true, text => text);

    public void Write(Stream stream, string[] header, IEnumerable<object?[]> rows)
    {
        var options = new CsvWriterOptions { WriteByteOrderMark = hasByteOrderMark, Injection = CsvInjection.Escape };
        using var csv = CsvWriter.Create(stream, options, leaveOpen: true);
        csv.WriteHeader(header);
        foreach (var row in rows)
        {
            Array.ForEach(row, cell => WriteCell(csv, cell));
            csv.EndRecord();
        }
    }

    private void WriteCell(CsvWriter csv, object? cell)
    {
        switch (cell)
        {
            case long seed:
                csv.WriteField(seed);
                break;
            case double number:
                csv.WriteField(number);
                break;
            default:
                csv.WriteField(cell is Enum word ? word.Word() : show($"{cell}"));
                break;
        }
    }
}
