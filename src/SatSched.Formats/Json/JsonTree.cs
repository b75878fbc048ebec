using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SatSched.Core;

namespace SatSched.Formats.Json;

/// <summary>A JSON file of another tool's making, held whole, that can say on which line a value starts.</summary>
internal sealed partial class JsonTree(byte[] utf8, JsonElement root)
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private int _offset;
    private int _line = 1;

    public JsonElement Root => root;

    /// <summary>An object or a list of them; a satellite's name may start with a bracket too.</summary>
    public static bool LooksLikeJson(string text) =>
        text.AsSpan().TrimStart().TrimStart('[').TrimStart() is ['{' or ']', ..];

    /// <param name="read">Must be done with the tree when it returns.</param>
    public static T Read<T>(string text, string file, Func<JsonTree, T> read)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(
            text.AsSpan().TrimStart() is ['{', ..] && NextLineRecord().IsMatch(text)
                ? $"[{NextLineRecord().Replace(text, "},")}]"
                : text);
        try
        {
            using var document = JsonDocument.Parse(utf8, Lenient);
            return read(new JsonTree(utf8, document.RootElement));
        }
        catch (JsonException fault)
        {
            string? place = fault.LineNumber is { } line ? $"line {line + 1}" : null;
            string cause = fault.Message.Split(" LineNumber:")[0];
            throw new InputException(file, place, $"the JSON is malformed or cut off: {cause}");
        }
        catch (InvalidOperationException fault)
            when (fault.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new InputException(file, null, $"the JSON holds damaged text: {fault.Message}");
        }
    }

    /// <summary>The member of an object; undefined if there is none, or if the value is no object.</summary>
    public static JsonElement Member(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var member) ? member : default;

    /// <summary>A string's content, any other value as it is written, and nothing for null.</summary>
    public static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Null or JsonValueKind.Undefined => "",
        _ => value.GetRawText(),
    };

    /// <summary>Ask for values in the order of the file.</summary>
    public int LineOf(JsonElement value)
    {
        utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        _line += utf8.AsSpan(_offset..offset).Count((byte)'\n');
        _offset = offset;
        return _line;
    }

    // JSON Lines. No JSON document has this, even in a string.
    [GeneratedRegex(@"\}(?=[ \t\r]*\n\s*\{)")]
    private static partial Regex NextLineRecord();
}
