using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using ExcelDataReader;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Takes from an Excel workbook the visible sheet that has the most known headings.</summary>
internal static partial class WorkbookSheet
{
    private const long MaxUnpackedBytes = 1_000_000_000;

    public static bool IsWorkbook(byte[] content) => IsZip(content) || content is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Sheet Parse(byte[] content, string file, Column[] columns, int maxRows, Action<string> warn)
    {
        var sheets = ReadSheets(content, file, maxRows, warn)
            .Select(sheet => (sheet.Name, sheet.Rows, Header.Likeliest(sheet.Rows, columns).Known))
            .OrderByDescending(sheet => sheet.Known)
            .ToList();
        if (sheets is [var first, var second, ..])
        {
            if (first.Known > 0 && first.Known == second.Known)
            {
                throw new InputException(file, null, $"the sheets {Excerpt.Of(first.Name)} and "
                    + $"{Excerpt.Of(second.Name)} both look like this table; hide or remove one");
            }

            warn($"{file}: only the sheet {Excerpt.Of(first.Name)} is read");
        }

        return new Sheet(file, sheets is [var best, ..] ? best.Rows : [], UsualDecimalMark: null);
    }

    private static bool IsZip(byte[] content) => content is [(byte)'P', (byte)'K', 3, 4, ..];

    private static List<(string Name, List<SheetRow> Rows)> ReadSheets(
        byte[] content, string file, int maxRows, Action<string> warn)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            Inspect(content, file, warn);
            using var reader = ExcelReaderFactory.CreateReader(WithPlainDateSystem(content));
            List<(string, List<SheetRow>)> sheets = [];
            long cells = 0;
            do
            {
                List<SheetRow> rows = [];
                for (int line = 1; reader.VisibleState is "visible" or null && reader.Read(); line++)
                {
                    cells += reader.FieldCount + 1;
                    if (cells > Sheet.MaxCells || rows.Count > Header.MaxTitleRows + maxRows)
                    {
                        throw new InputException(
                            file, null, $"it has more than the limit of {maxRows} rows or {Sheet.MaxCells} cells");
                    }

                    string[] row = [.. Enumerable.Range(0, reader.FieldCount).Select(at => CellOf(reader, at))];
                    if (Array.Exists(row, cell => cell.Length > 0))
                    {
                        rows.Add(new SheetRow(line, row) { Place = $"row {line}" });
                    }
                }

                if (rows.Count > 0)
                {
                    sheets.Add((reader.Name ?? "", rows));
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            // The library reports damage by whichever exception it happens to run into.
            throw new InputException(file, null, "this is not an Excel workbook that can be read: it is damaged, "
                + "locked by a password or of another kind; save it as .xlsx or CSV");
        }
    }

    /// <summary>The library knows 1904 dates by "1" alone, and LibreOffice writes "true".</summary>
    private static MemoryStream WithPlainDateSystem(byte[] content)
    {
        using var archive = IsZip(content) ? new ZipArchive(new MemoryStream(content)) : null;
        var book = archive?.Entries.FirstOrDefault(
            entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase));
        using var reader = new StreamReader(book?.Open() ?? Stream.Null);
        string xml = reader.ReadToEnd();
        if (book is null || !SpeltDateSystem().IsMatch(xml))
        {
            return new(content);
        }

        var copy = new MemoryStream();
        copy.Write(content);
        using (var mended = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            mended.GetEntry(book.FullName)!.Delete();
            using var writer = new StreamWriter(mended.CreateEntry(book.FullName).Open());
            writer.Write(SpeltDateSystem().Replace(xml, "date1904=\"1\""));
        }

        copy.Position = 0;
        return copy;
    }

    [GeneratedRegex("""date1904\s*=\s*["']\s*true\s*["']""", RegexOptions.IgnoreCase)]
    private static partial Regex SpeltDateSystem();

    private static void Inspect(byte[] content, string file, Action<string> warn)
    {
        using var archive = IsZip(content) ? new ZipArchive(new MemoryStream(content)) : null;
        if (archive?.Entries.Sum(entry => entry.Length) > MaxUnpackedBytes)
        {
            throw new InputException(
                file, null, $"it unpacks to more than the limit of {MaxUnpackedBytes / 1_000_000} MB");
        }

        var sheets = archive?.Entries.Where(entry => Path.GetDirectoryName(entry.FullName) is { } folder
            && Path.GetFileName(folder) == "worksheets" && entry.Name.EndsWith(".xml", StringComparison.Ordinal));
        if (sheets?.Select(FirstFailedFormula).FirstOrDefault(cell => cell is not null) is { } failed)
        {
            warn($"{file}: the formula in cell {Excerpt.Of(failed)} has failed or was saved without its value; "
                + "such cells are read as blank");
        }
    }

    /// <summary>The library gives such a cell as a blank, which would take its column's default in silence.</summary>
    private static string? FirstFailedFormula(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
        (string Name, string? Type) cell = ("", null);
        bool lacksValue = false;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    cell = (xml.GetAttribute("r") ?? "?", xml.GetAttribute("t"));
                    break;
                case (XmlNodeType.Element, "f"):
                    lacksValue = cell.Type != "str";
                    break;
                case (XmlNodeType.Element, "v") when !xml.IsEmptyElement:
                    lacksValue &= xml.Read() && xml.NodeType != XmlNodeType.Text;
                    break;
                case (XmlNodeType.EndElement, "c") when lacksValue || cell.Type == "e":
                    return cell.Name;
            }
        }

        return null;
    }

    private static string CellOf(IExcelDataReader reader, int at) => reader.GetValue(at) switch
    {
        null => "",
        double number => Numeral.BeyondDoubt(number.ToString("G15", CultureInfo.InvariantCulture)),
        DateTime time => time.ToString(
            time.TimeOfDay == TimeSpan.Zero
            && reader.GetNumberFormatString(at)?.Contains('h', StringComparison.OrdinalIgnoreCase) != true
                ? "yyyy-MM-dd"
                : "yyyy-MM-dd'T'HH:mm:ss.FFF",
            CultureInfo.InvariantCulture),
        var value => Spelling.Trimmed(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
