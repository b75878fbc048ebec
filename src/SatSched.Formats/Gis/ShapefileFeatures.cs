using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shp;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Formats.Text;

namespace SatSched.Formats.Gis;

/// <summary>Reads a shapefile's records.</summary>
internal sealed class ShapefileFeatures(ShapefileParts parts, string file, Action<string> warn)
{
    private const int HeaderBytes = 100, LengthAt = 24, TypeAt = 32;
    private const int RecordsStartAt = 8, LanguageAt = 29;

    /// <summary>What most tools write when they are told nothing.</summary>
    private const byte UsualLanguage = 0x57;

    private const int MaxNameLength = 10;

    /// <param name="wholeName">What a field's name was before it was cut short.</param>
    public List<Feature> Read(Func<string, string> wholeName)
    {
        if (parts.System is null)
        {
            warn($"{file}: it has no .prj, so its coordinates are taken as WGS-84 longitude and latitude");
        }
        else if (Projection.FaultOfText(parts.System, doubt => warn($"{file}: {doubt}")) is { } cause)
        {
            throw new InputException(file, null, cause);
        }

        var shapes = Guarded(".shp", ReadShapes);
        var table = parts.Attributes ?? throw new InputException(
            file, null, "it has no .dbf, which holds the names and all other columns; put that beside the .shp");
        var rows = Guarded(".dbf", () => ReadRows(table, wholeName));
        return rows.Count == shapes.Count
            ? [.. rows.Index().Where(row => row.Item is not null)
                .Select(row => new Feature($"record {row.Index + 1}", row.Item!, shapes[row.Index]))]
            : throw new InputException(
                file, null, $"its .shp has {shapes.Count} records and its .dbf {rows.Count}; export it again");
    }

    /// <summary>
    /// The library drops, without a word, a ring that is unclosed or crosses itself. A polygon is stored just as
    /// lines are, so it is called that, and each ring comes through as it was drawn.
    /// </summary>
    private static byte[] AsLines(byte[] shapes, bool isPolygon)
    {
        byte[] lines = [.. shapes];
        int end = checked(2 * BinaryPrimitives.ReadInt32BigEndian(lines.AsSpan(LengthAt))), shift = isPolygon ? 2 : 0;
        ArgumentOutOfRangeException.ThrowIfNotEqual(Math.Clamp(end, HeaderBytes, lines.Length), end);
        lines[TypeAt] -= (byte)shift;
        for (int at = HeaderBytes; at < end;)
        {
            var record = lines.AsSpan(at + 8, checked(2 * BinaryPrimitives.ReadInt32BigEndian(lines.AsSpan(at + 4))));
            record[0] -= (byte)(record[0] == 0 ? 0 : shift);
            CheckCounts(record);
            at += 8 + record.Length;
        }

        return lines;
    }

    /// <summary>The library reserves room for as many parts and points as a record claims, and for each part.</summary>
    private static void CheckCounts(ReadOnlySpan<byte> record)
    {
        const int CountsAt = 36, PointBytes = 16, Lines = 3, Points = 8;
        if (record[0] % 10 is not (Lines or Points))
        {
            return;
        }

        var numbers = MemoryMarshal.Cast<byte, uint>(record[CountsAt..]);
        uint points = numbers[record[0] % 10 == Lines ? 1 : 0];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(points, (uint)record.Length / PointBytes);
        uint before = 0;
        foreach (uint start in record[0] % 10 == Lines ? numbers.Slice(2, checked((int)numbers[0])) : [])
        {
            before = start >= before && start <= points ? start : throw new InvalidDataException();
        }
    }

    private static string CellOf(object? value) => value switch
    {
        double number => FeatureSheet.CellOf(number),
        DateTime day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        _ => Spelling.Trimmed(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private T Guarded<T>(string part, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            // The library reports damage by whichever exception it happens to run into.
            throw new InputException(
                file, null, $"its {part} is damaged, cut off or of a kind that is not read; export it again");
        }
    }

    private List<Shape> ReadShapes()
    {
        bool isPolygon = ShapefileParts.IsShapes(parts.Shapes)
            ? ((ShapeType)parts.Shapes[TypeAt]).IsPolygon()
            : throw new InvalidDataException();
        using var reader = Shp.OpenRead(new MemoryStream(AsLines(parts.Shapes, isPolygon)));
        List<Shape> shapes = [];
        while (reader.Read())
        {
            shapes.Add(Shape.Of(isPolygon ? null : reader.Geometry));
            if (isPolygon)
            {
                shapes[^1].Polygons.AddRange(Nesting.PolygonsOf([.. ((GeometryCollection)reader.Geometry).Geometries
                    .Select(ring => Array.ConvertAll(ring.Coordinates, at => new Vertex(at.X, at.Y)))]));
            }
        }

        return shapes;
    }

    /// <summary>Null for a record that was deleted.</summary>
    private List<List<(string, string)>?> ReadRows(byte[] table, Func<string, string> wholeName)
    {
        using var reader = new DbfReader(new MemoryStream(table), EncodingOf(table));
        string[] names =
            [.. reader.Fields.Select(field => field.Name.Length < MaxNameLength ? field.Name : wholeName(field.Name))];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            (long)reader.RecordCount * Math.Max(1, reader.RecordSize), table.Length);
        List<List<(string, string)>?> rows = [];
        while (reader.Read(out bool isDeleted))
        {
            rows.Add(isDeleted ? null : [.. names.Zip(reader.Fields, (name, field) => (name, CellOf(field.Value)))]);
        }

        return rows;
    }

    private Encoding EncodingOf(byte[] table)
    {
        byte[] records = table[BinaryPrimitives.ReadUInt16LittleEndian(table.AsSpan(RecordsStartAt))..];
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (parts.CodePage is { } name && LegacyCodePage.Named(name) is { } stated)
        {
            return stated;
        }

        if (Utf8.IsValid(records))
        {
            return Encoding.UTF8;
        }

        using var marked = new DbfReader(new MemoryStream(table));
        if (table[LanguageAt] is not (0 or UsualLanguage) && marked.Encoding.CodePage != Encoding.UTF8.CodePage)
        {
            return marked.Encoding;
        }

        // Some tools mean Latin-1 by the usual mark, and others whatever the machine had. In Latin-1, few letters are
        // beyond ASCII.
        var guess = LegacyCodePage.Guess(records) ?? Encoding.Latin1;
        if (table[LanguageAt] == UsualLanguage && guess.IsSingleByte
            && !records.Zip(records.Skip(1), records.Skip(2)).Any(run => (run.First & run.Second & run.Third) >= 0x80))
        {
            return LegacyCodePage.Named("latin1")!;
        }

        warn($"{file}: no .cpg names a known encoding, so its text is read as {guess.WebName}; "
            + "if names look wrong, export it as UTF-8");
        return guess;
    }
}
