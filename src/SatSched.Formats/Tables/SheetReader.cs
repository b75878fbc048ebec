using SatSched.Core;
using SatSched.Formats.Gis;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Tells a file's format by its content, and reads its cells.</summary>
internal sealed class SheetReader(string file, Column[] columns, int maxRows, Action<string> warn)
{
    public Sheet Read(byte[] content) =>
        ForeignFormat.FaultOf(content) is { } cause ? throw new InputException(file, null, cause)
        : ShapefileParts.Beside(content, file) is { } loose ? Of(loose)
        : GisArchive.Open(content, file) is { } archive ? Of(archive)
        : content.AsSpan().StartsWith("SQLite format"u8) ? throw new InputException(
            file, null, "this is a GeoPackage or a database; export the layer as GeoJSON or a shapefile")
        : WorkbookSheet.IsWorkbook(content) ? WorkbookSheet.Parse(content, file, columns, maxRows, warn)
        : Read(XmlText.Of(content, file, warn));

    public Sheet Read(string text) => text.AsSpan().TrimStart() switch
    {
        ['<', ..] when KmlFeatures.IsKml(text) => Of(new KmlFeatures(file, warn, _ => false).Read(text)),
        ['<', ..] => throw new InputException(
            file, null, $"this is {ForeignFormat.OfXml(text)}, not a table; export it as CSV, GeoJSON or KML"),
        ['{', ..] when text.Contains("\"Topology\"", StringComparison.Ordinal)
            && text.Contains("\"arcs\"", StringComparison.Ordinal) =>
            throw new InputException(file, null, "this is TopoJSON, which is not read; export it as GeoJSON"),
        _ when JsonSheet.HoldsRecords(text) => JsonSheet.Parse(text, file, maxRows),
        ['{', ..] => GeoJsonFeatures.Parse(text, file, maxRows),
        _ => CsvSheet.Parse(text, file, columns, maxRows),
    };

    private Sheet Of(GisArchive archive)
    {
        using (archive)
        {
            return archive.Shapefile() is { } parts ? Of(parts) : Of(archive.Placemarks(warn));
        }
    }

    private Sheet Of(ShapefileParts parts) => Of(new ShapefileFeatures(parts, file, warn).Read(WholeName));

    private Sheet Of(IEnumerable<Feature> features) => FeatureSheet.Of(features, file, maxRows);

    /// <summary>The heading that a shapefile has cut short, or else the name as it is.</summary>
    private string WholeName(string name) =>
        columns.Select(column => column.HeadingBeginning(Spelling.Key(name))).OfType<string>().ToList() is [var only]
        && !Array.Exists(columns, column => column.RankOf(Spelling.Key(name)) >= 0)
            ? only
            : name;
}
