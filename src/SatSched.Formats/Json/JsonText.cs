using System.Buffers;
using System.Text;
using System.Text.Json;
using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Formats.Json;

/// <summary>Turns whatever goes wrong in reading a JSON document into a message with the file and the place.</summary>
internal static class JsonText
{
    public static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static T Parse<T>(ReadOnlySequence<byte> utf8, string? file, Func<T> parse)
    {
        if (utf8.IsSingleSegment && utf8.FirstSpan.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new InputException(file, null, "the file is empty");
        }

        try
        {
            return parse();
        }
        catch (InputException fault) when (file is not null)
        {
            throw fault.InFile(file);
        }
        catch (JsonException fault)
        {
            // The library ends its message with a position counted from 0, which would mislead.
            var cause = IsCutOff(utf8)
                ? "the JSON stops short; the file was cut off, or lacks a closing bracket"
                : $"not valid JSON: {fault.Message.Split(" LineNumber:")[0]}";
            throw new InputException(
                file, Invariant($"line {fault.LineNumber + 1}, column {fault.BytePositionInLine + 1}"), cause);
        }
    }

    public static string PlaceOf(ReadOnlySequence<byte> utf8, long offset)
    {
        long line = 1, column = 1;
        foreach (var piece in utf8.Slice(0, offset))
        {
            int lineStart = piece.Span.LastIndexOf((byte)'\n') + 1;
            line += piece.Span.Count((byte)'\n');
            column = (lineStart > 0 ? 1 : column) + Encoding.UTF8.GetCharCount(piece.Span[lineStart..]);
        }

        return Invariant($"line {line}, column {column}");
    }

    /// <summary>Whether the faulty text would be sound as the beginning of a longer one.</summary>
    private static bool IsCutOff(ReadOnlySequence<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, isFinalBlock: false, new JsonReaderState(Lenient));
        try
        {
            while (reader.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
