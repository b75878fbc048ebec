using System.Text;

namespace SatSched.Formats.Text;

/// <summary>Names the formats that users may try and that are not read.</summary>
internal static class ForeignFormat
{
    private const int HeadLength = 600;
    private const string Unpack = "unpack it first";
    private const string Export = "export its table as CSV";

    private static readonly (int At, string Mark, string Format, string Remedy)[] Marks =
    [
        (0, "%PDF-", "a PDF", Export),
        (0, "{\\rtf", "rich text (RTF)", "save it as plain text"),
        (0, "PAR1\u0015", "Parquet", Export),
        (0, "ARROW1\0", "Arrow", Export),
        (0, "DAF/SPK", "a SPICE kernel", "export it as a CCSDS OEM"),
        (0, "fgb\u0003", "FlatGeobuf", "export the layer as GeoJSON"),
        (0, "\u0089HDF", "HDF5 or NetCDF", Export),
        (0, "\u0089PNG", "a PNG image", "give the data itself"),
        (0, "\u00FF\u00D8\u00FF", "a JPEG image", "give the data itself"),
        (0, "II*\0", "a TIFF image", "give the data itself"),
        (0, "7z\u00BC\u00AF", "a 7-Zip archive", Unpack),
        (0, "Rar!\u001A", "a RAR archive", Unpack),
        (4, "1AY&SY", "packed with bzip2", Unpack),
        (0, "\u00FD7zXZ", "packed with xz", Unpack),
        (0, "(\u00B5/\u00FD", "packed with Zstandard", Unpack),
        (257, "ustar\0", "a tar archive", Unpack),
        (257, "ustar  \0", "a tar archive", Unpack),
        (30, "mimetypeapplication/vnd.oasis", "an OpenDocument file", "save it as .xlsx or CSV"),
    ];

    private static readonly (string Mark, string Format)[] OrbitMarks =
    [
        ("CCSDS_AEM_VERS", "an attitude ephemeris (CCSDS AEM)"),
        ("CCSDS_CDM_VERS", "a conjunction message (CCSDS CDM)"),
        ("CCSDS_TDM_VERS", "tracking data (CCSDS TDM)"),
        ("H1 CPF", "a laser-ranging prediction (CPF)"),
        ("ephemeris_start:", "an ephemeris in the modified ITC format"),
        ("$$SOE", "a table of JPL Horizons"),
        ("<Earth_Explorer_File", "an Earth Explorer orbit file"),
        ("CCSDS_OPM_VERS", "a state vector (CCSDS OPM)"),
        ("CCSDS_OCM_VERS", "a comprehensive orbit message (CCSDS OCM)"),
        ("stk.v.", "a file of STK"),
        ("\n%c ", "an ephemeris (SP3)"),
    ];

    private static readonly (string Mark, string Format)[] XmlMarks =
    [
        ("<gpx", "GPX"),
        ("opengis.net/gml", "GML"),
        ("<osm", "OpenStreetMap XML"),
        ("urn:schemas-microsoft-com:office:spreadsheet", "an XML spreadsheet of Excel 2003"),
    ];

    /// <summary>The cause for refusing the content, or null.</summary>
    public static string? FaultOf(byte[] content)
    {
        string head = Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, HeadLength));
        return Marks
            .Where(each => head.Length > each.At && head[each.At..].StartsWith(each.Mark, StringComparison.Ordinal))
            .Select(each => $"this is {each.Format}, which is not read; {each.Remedy}")
            .FirstOrDefault();
    }

    public static string? OfOrbits(string text) => Marked(text, OrbitMarks);

    public static string OfXml(string text) => Marked(text, XmlMarks) ?? "XML or a web page";

    private static string? Marked(string text, (string Mark, string Format)[] marks) => Array.Find(
        marks,
        each => text.AsSpan(0, Math.Min(text.Length, 4 * HeadLength)).Contains(each.Mark, StringComparison.Ordinal))
        .Format;
}
