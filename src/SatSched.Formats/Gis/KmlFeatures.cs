using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;

namespace SatSched.Formats.Gis;

/// <summary>Reads the placemarks of KML, in whatever folders and namespace.</summary>
/// <param name="isRead">Whether the file that a link names is read anyway.</param>
internal sealed partial class KmlFeatures(string file, Action<string> warn, Func<string, bool> isRead)
{
    private const int MaxDepth = 64;

    /// <summary>What a placemark's place begins with, where the file has several parts.</summary>
    public string Part { get; init; } = "";

    public static bool IsKml(string text) => Root().IsMatch(text);

    public List<Feature> Read(string text)
    {
        try
        {
            CheckDepth(text);
            using var xml = ReaderOf(text);
            var root = XDocument.Load(xml, LoadOptions.SetLineInfo).Root!;
            foreach (string link in Below(root, "NetworkLink").SelectMany(each => Below(each, "href")).Select(TextOf))
            {
                if (!isRead(link))
                {
                    warn($"{file}: the link to {Excerpt.Of(link)} is not followed; save what it shows into the file");
                }
            }

            return [.. Below(root, "Placemark").Select(FeatureOf)];
        }
        catch (XmlException fault)
        {
            throw new InputException(
                file,
                fault.LineNumber > 0 ? $"{Part}line {fault.LineNumber}" : null,
                $"the XML is malformed or cut off: {fault.Message.Split(" Line ")[0]}");
        }
    }

    private static XmlReader ReaderOf(string text)
    {
        var names = new NameTable();
        return XmlReader.Create(
            new StringReader(text.TrimStart()),
            new() { DtdProcessing = DtdProcessing.Ignore, LineNumberOffset = LinesBefore(text) },
            new XmlParserContext(names, new AnyPrefix(names), null, XmlSpace.None));

        static int LinesBefore(string text) => text.TakeWhile(char.IsWhiteSpace).Count(letter => letter == '\n');
    }

    private static IEnumerable<XElement> Below(XElement owner, string name) =>
        owner.DescendantsAndSelf().Where(element => element.Name.LocalName == name);

    private static IEnumerable<XElement> In(XElement owner, string name) =>
        owner.Elements().Where(element => element.Name.LocalName == name);

    private static string TextOf(XElement? element) => Spelling.Trimmed(element?.Value ?? "");

    private static List<(string, string)> PropertiesOf(XElement placemark)
    {
        List<(string Name, string Cell)> properties =
        [
            .. Below(placemark, "Data").Select(data => (NameOf(data), TextOf(In(data, "value").FirstOrDefault()))),
            .. Below(placemark, "SimpleData").Select(data => (NameOf(data), TextOf(data))),
        ];

        // A description may hold what was meant as data, and so is listed among the columns that are not used.
        foreach (string own in new[] { "name", "description" })
        {
            if (TextOf(In(placemark, own).FirstOrDefault()) is { Length: > 0 } cell
                && !properties.Exists(property => Spelling.Key(property.Name) == Spelling.Key(own)))
            {
                properties.Add((own, cell));
            }
        }

        return properties;

        static string NameOf(XElement data) => Spelling.Trimmed(data.Attribute("name")?.Value ?? "");
    }

    [GeneratedRegex(@"<(\w+:)?(kml|Placemark)[\s>/]")]
    private static partial Regex Root();

    [GeneratedRegex(@"\s*,\s*", RegexOptions.NonBacktracking)]
    private static partial Regex Comma();

    /// <summary>Building a deep tree takes time by the square of its depth.</summary>
    private void CheckDepth(string text)
    {
        using var xml = ReaderOf(text);
        while (xml.Read())
        {
            if (xml.Depth > MaxDepth)
            {
                throw new InputException(
                    file,
                    $"{Part}line {((IXmlLineInfo)xml).LineNumber}",
                    $"it nests deeper than the limit of {MaxDepth}");
            }
        }
    }

    private Feature FeatureOf(XElement placemark, int index)
    {
        string place = $"{Part}line {((IXmlLineInfo)placemark).LineNumber}, placemark {index + 1}";
        var feature = new Feature(place, PropertiesOf(placemark), new());
        Add(placemark, feature.Shape, cause => new InputException(file, place, cause));
        return feature;
    }

    private static void Add(XElement owner, Shape shape, Func<string, Exception> fault)
    {
        foreach (var geometry in owner.Elements())
        {
            switch (geometry.Name.LocalName)
            {
                case "Point":
                    shape.Points.AddRange(VerticesOf(geometry));
                    break;
                case "Polygon":
                    shape.Polygons.Add(RingsOf(geometry, "outerBoundaryIs") is [var outer]
                        ? [outer, .. RingsOf(geometry, "innerBoundaryIs")]
                        : throw fault("its Polygon needs one outerBoundaryIs with a LinearRing"));
                    break;
                case "MultiGeometry":
                    Add(geometry, shape, fault);
                    break;
                case "LineString" or "LinearRing" or "Track" or "MultiTrack" or "Model":
                    shape.Other = geometry.Name.LocalName;
                    break;
            }
        }

        Vertex[][] RingsOf(XElement polygon, string boundary) =>
            [.. In(polygon, boundary).SelectMany(each => In(each, "LinearRing")).Select(VerticesOf)];

        Vertex[] VerticesOf(XElement geometry) => Array.ConvertAll(
            Comma().Replace(Spelling.Plain(TextOf(In(geometry, "coordinates").FirstOrDefault())), ",")
                .Split(' ', StringSplitOptions.RemoveEmptyEntries),
            tuple => Array.ConvertAll(tuple.Split(','), Numeral.Parse)
                is [{ } lonDeg, { } latDeg, ..] and { Length: < 4 }
                ? new Vertex(lonDeg, latDeg)
                : throw fault($"its coordinates hold {Excerpt.Of(tuple)}, which is not longitude,latitude[,height]"));
    }

    /// <summary>Some exports use prefixes such as xsi and gx without declaring them.</summary>
    private sealed class AnyPrefix(XmlNameTable names) : XmlNamespaceManager(names)
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? $"urn:{prefix}";
    }
}
