using System.IO.Compression;
using System.IO.Hashing;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Gis;

/// <summary>A zipped shapefile, or a KMZ.</summary>
internal sealed class GisArchive : IDisposable
{
    private readonly ZipArchive _zip;
    private readonly string _file;

    /// <summary>Without the shadow files that macOS adds.</summary>
    private readonly List<ZipArchiveEntry> _entries;

    private int _unpackedBytes;

    private GisArchive(byte[] content, string file)
    {
        (_zip, _file) = (new ZipArchive(new MemoryStream(content)), file);
        _entries = [.. _zip.Entries.Where(entry => !entry.Name.StartsWith("._", StringComparison.Ordinal))];
    }

    /// <summary>Null for what is no archive, and for a workbook.</summary>
    public static GisArchive? Open(byte[] content, string file)
    {
        if (content is not [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return null;
        }

        try
        {
            var archive = new GisArchive(content, file);
            if (archive.Ending(".shp").Count + archive.Ending(".kml").Count > 0)
            {
                return archive;
            }

            using (archive)
            {
                return archive._entries.Exists(entry => entry.Name == "workbook.xml")
                    || !Path.GetExtension(file).Equals(".zip", StringComparison.OrdinalIgnoreCase)
                    ? null
                    : throw new InputException(
                        file, null, "this is a zip archive with no shapefile or KML in it; unpack it first");
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or ArgumentException)
        {
            return Path.GetExtension(file).ToUpperInvariant() is ".ZIP" or ".KMZ" ? throw Damaged(file) : null;
        }
    }

    /// <summary>Null if it holds none.</summary>
    public ShapefileParts? Shapefile() => Ending(".shp") switch
    {
        [] => null,
        [var shapes] => ShapefileParts.Of(Unpack(shapes), extension =>
            Ending(extension).Find(entry => Stem(entry) == Stem(shapes)) is { } part ? Unpack(part) : null),
        var several => throw new InputException(_file, null, $"it holds {several.Count} shapefiles, such as "
            + $"{Excerpt.Of(several[0].FullName)} and {Excerpt.Of(several[1].FullName)}; "
            + "unpack it, and give the .shp of each that is wanted"),
    };

    /// <summary>Those of all its KML, since some tools give each layer a file.</summary>
    public IEnumerable<Feature> Placemarks(Action<string> warn)
    {
        var parts = Ending(".kml");
        return parts.SelectMany(part =>
            new KmlFeatures(_file, warn, link => parts.Exists(other => other.Name == link.Split('/')[^1]))
            {
                Part = parts.Count > 1 ? $"{Excerpt.Of(part.FullName)}, " : "",
            }.Read(XmlText.Of(Unpack(part), _file, warn)));
    }

    public void Dispose() => _zip.Dispose();

    private static string Stem(ZipArchiveEntry entry) => entry.FullName[..^4].ToUpperInvariant();

    private static InputException Damaged(string file) =>
        new(file, null, "the archive is damaged, cut off or locked by a password; fetch or pack it again");

    private List<ZipArchiveEntry> Ending(string extension) =>
        _entries.FindAll(entry => entry.FullName.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    private byte[] Unpack(ZipArchiveEntry entry)
    {
        try
        {
            using var stream = entry.Open();
            byte[] content = BoundedRead.ToEnd(stream, 0, TextFile.MaxTextBytes, _file, _unpackedBytes);
            _unpackedBytes += content.Length;

            // The runtime does not check what it unpacks.
            return Crc32.HashToUInt32(content) == entry.Crc32 ? content : throw Damaged(_file);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            throw Damaged(_file);
        }
    }
}
