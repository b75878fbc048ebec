using System.Xml;
using SatSched.Core;

namespace SatSched.Formats.Text;

internal enum XmlPartKind
{
    Start,
    Value,
    End,
}

/// <summary>The start, the text or the end of an element, which is named without its namespace.</summary>
/// <param name="Unit">Its attribute "units".</param>
internal readonly record struct XmlPart(XmlPartKind Kind, string Name, string? Parent, string? Unit, int Line)
{
    public string Text { get; init; } = "";
}

/// <summary>Walks a CCSDS message in XML without building a tree.</summary>
internal static class XmlParts
{
    private const int MaxDepth = 64;

    public static IEnumerable<XmlPart> Of(string text, string file)
    {
        // Nothing may stand before the declaration, but blank lines often do.
        string body = text.TrimStart();
        int skipped = text.AsSpan(0, text.Length - body.Length).Count('\n');
        using var xml = XmlReader.Create(new StringReader(body), new() { DtdProcessing = DtdProcessing.Prohibit });
        Stack<XmlPart> open = [];
        while (Next())
        {
            int line = ((IXmlLineInfo)xml).LineNumber + skipped;
            if (xml.NodeType == XmlNodeType.Element)
            {
                string? parent = open.TryPeek(out var above) ? above.Name : null;
                open.Push(xml.Depth <= MaxDepth
                    ? new(XmlPartKind.Start, xml.LocalName, parent, xml.GetAttribute("units"), line)
                    : throw new InputException(file, $"line {line}", $"it nests deeper than the limit of {MaxDepth}"));
                yield return open.Peek();
            }

            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                yield return open.Peek() with { Kind = XmlPartKind.Value, Text = xml.Value, Line = line };
            }
            else if (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement)
            {
                yield return open.Pop() with { Kind = XmlPartKind.End };
            }
        }

        bool Next()
        {
            try
            {
                // The reader finds a fault in a text only when that is asked for.
                return xml.Read() && xml.Value is not null;
            }
            catch (XmlException fault)
            {
                string? place = fault.LineNumber > 0 ? $"line {fault.LineNumber + skipped}" : null;
                throw new InputException(file, place, $"the XML is malformed or cut off: {fault.Message}");
            }
        }
    }
}
