using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Dbf.Fields;

namespace SatSched.Formats.Tests.Gis;

/// <summary>Writes a shape in each format, exactly as it is drawn, which no library's writer would.</summary>
internal static class GisFiles
{
    public const string Degrees =
        """GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]]]""";

    /// <param name="drawn">Vertices between commas, rings between semicolons, and polygons between bars.</param>
    public static byte[][] AllOf(string drawn)
    {
        string coordinates = Nested(",", "],[", ring => $"[[{ring}]]", rings => $"[{rings}]");
        string polygons = string.Concat(drawn.Split('|').Select(KmlOf));
        return
        [
            $"wkt\n\"MULTIPOLYGON ({Nested(" ", ",", ring => $"({ring})", rings => $"({rings})")})\"".Utf8(),
            $$"""{"type":"MultiPolygon","coordinates":[{{coordinates}}]}""".Utf8(),
            $"<kml><Placemark><MultiGeometry>{polygons}</MultiGeometry></Placemark></kml>".Utf8(),
            Zip(("a.shp", Shapes(drawn)), ("a.dbf", Attributes("id", "A")), ("a.prj", Degrees.Utf8())),
        ];

        string Nested(string inVertex, string inRing, Func<string, string> ring, Func<string, string> polygon) =>
            string.Join(',', drawn.Split('|').Select(rings => polygon(string.Join(',', rings.Split(';').Select(each =>
                ring(string.Join(inRing, each.Split(',').Select(vertex => vertex.Replace(" ", inVertex)))))))));
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A .dbf of one text field.</summary>
    public static byte[] Attributes(string name, params string[] cells)
    {
        var (bytes, field) = (new MemoryStream(), new DbfCharacterField(name, 20));
        using (var writer = new DbfWriter(bytes, [field]))
        {
            foreach (string cell in cells)
            {
                field.StringValue = cell;
                writer.Write();
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A .shp with a polygon record for each shape, whose rings come last first.</summary>
    public static byte[] Shapes(params string[] shapes)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write([0, 0, 0x27, 0x0A, .. new byte[24], 0xE8, 3, 0, 0, 5, .. new byte[67]]);
        foreach (var (index, drawn) in shapes.Index())
        {
            string[][] rings = [.. drawn.Split('|', ';').Reverse().Select(ring => ring.Split(','))];
            int points = rings.Sum(ring => ring.Length);
            int[] counts =
            [
                BinaryPrimitives.ReverseEndianness(index + 1),
                BinaryPrimitives.ReverseEndianness(22 + (2 * rings.Length) + (8 * points)),
                5, .. new int[8], rings.Length, points,
                .. rings.Select((_, ring) => rings.Take(ring).Sum(each => each.Length)),
            ];
            Array.ForEach(counts, writer.Write);
            foreach (string number in rings.SelectMany(ring => ring).SelectMany(vertex => vertex.Split(' ')[..2]))
            {
                writer.Write(double.Parse(number, CultureInfo.InvariantCulture));
            }
        }

        byte[] content = bytes.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(content.AsSpan(24), content.Length / 2);
        return content;
    }

    private static string KmlOf(string polygon) => $"<Polygon>{string.Concat(polygon.Split(';').Select((ring, index) =>
    {
        string tag = index == 0 ? "outerBoundaryIs" : "innerBoundaryIs";
        string tuples = string.Join(' ', ring.Split(',').Select(vertex => vertex.Replace(' ', ',')));
        return $"<{tag}><LinearRing><coordinates>{tuples}</coordinates></LinearRing></{tag}>";
    }))}</Polygon>";
}
