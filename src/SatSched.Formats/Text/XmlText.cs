using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace SatSched.Formats.Text;

/// <summary>Decodes a file that may be XML, which states its own encoding.</summary>
internal static partial class XmlText
{
    private const int DeclarationBytes = 200;

    /// <summary>Valid UTF-8 is taken as that, since editors that convert a file leave its declaration.</summary>
    public static string Of(byte[] content, string name, Action<string> warn) =>
        Declaration().Match(Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, DeclarationBytes)))
            is { Success: true } match
        && !Utf8.IsValid(content)
        && LegacyCodePage.Named(match.Groups["name"].Value) is { CodePage: not (65001 or 1200 or 12000) } declared
            ? declared.GetString(content)
            : TextFile.ReadText(content, name, warn);

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["'](?<name>[^"']+)""")]
    private static partial Regex Declaration();
}
