using System.Buffers;
using System.Text;
using System.Text.Unicode;
using SatSched.Core;

namespace SatSched.Formats.Text;

/// <summary>Turns text in whatever encoding into valid UTF-8, or says why it cannot.</summary>
internal static class Decoding
{
    private const int SampleBytes = 4096;

    private static readonly Encoding Utf16Little = new UnicodeEncoding(false, true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16Big = new UnicodeEncoding(true, true, throwOnInvalidBytes: true);

    // UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] WideEncodings =
        [new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true), Utf16Little, Utf16Big];

    /// <param name="warn">Told when a legacy code page was guessed. Null refuses such a file.</param>
    public static byte[] ToUtf8(byte[] content, string? name, Action<string>? warn)
    {
        if (WideEncodingOf(content) is { } wide)
        {
            content = FromWide(content, wide, name);
        }

        bool markedUtf8 = false;
        while (content.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            (content, markedUtf8) = (content[Encoding.UTF8.Preamble.Length..], true);
        }

        if (Array.IndexOf(content, (byte)0) is >= 0 and int zero)
        {
            throw new InputException(name, LineAt(content, zero), "a zero byte: the file is binary or damaged");
        }

        // The JSON reader counts lines by LF alone.
        if (!content.AsSpan().Contains((byte)'\n') && content.AsSpan().Contains((byte)'\r'))
        {
            content = [.. content];
            content.AsSpan().Replace((byte)'\r', (byte)'\n');
        }

        if (Utf8.IsValid(content))
        {
            return content;
        }

        var (firstFault, mostlyUtf8) = SurveyUtf8(content);
        string place = LineAt(content, firstFault);
        if (markedUtf8 || mostlyUtf8 || warn is null || LegacyCodePage.Guess(content) is not { } codePage)
        {
            throw new InputException(
                name, place, $"byte 0x{content[firstFault]:X2} is not valid UTF-8; save the whole file as UTF-8");
        }

        warn($"{name}: not UTF-8, so read as {codePage.WebName}, in which {place} is "
            + $"{Excerpt.Of(codePage.GetString(LineAround(content, firstFault)))}; "
            + "if that is wrong, save the file as UTF-8");
        return Encoding.Convert(codePage, Encoding.UTF8, content);
    }

    private static Encoding? WideEncodingOf(byte[] content)
    {
        if (Array.Find(WideEncodings, wide => content.AsSpan().StartsWith(wide.Preamble)) is { } marked)
        {
            return marked;
        }

        // Our formats are mostly digits and punctuation, whose high byte in UTF-16 is zero.
        int pairs = Math.Min(content.Length, SampleBytes) / 2;
        int little = 0, big = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            little += content[2 * pair] != 0 && content[(2 * pair) + 1] == 0 ? 1 : 0;
            big += content[2 * pair] == 0 && content[(2 * pair) + 1] != 0 ? 1 : 0;
        }

        return 2 * little > pairs ? Utf16Little : 2 * big > pairs ? Utf16Big : null;
    }

    private static byte[] FromWide(byte[] content, Encoding wide, string? name)
    {
        try
        {
            return Encoding.Convert(wide, Encoding.UTF8, content);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(name, null, $"the file starts as {wide.WebName} but is damaged or cut off");
        }
    }

    /// <summary>Tells UTF-8 with a few stray bytes from another encoding, where little is valid by chance.</summary>
    private static (int FirstFault, bool MostlyUtf8) SurveyUtf8(ReadOnlySpan<byte> content)
    {
        int firstFault = -1, faults = 0, valid = 0;
        for (int at = 0, length; at < content.Length; at += length)
        {
            if (Rune.DecodeFromUtf8(content[at..], out _, out length) != OperationStatus.Done)
            {
                firstFault = faults++ == 0 ? at : firstFault;
            }
            else if (length > 1)
            {
                valid++;
            }
        }

        return (firstFault, valid >= faults);
    }

    private static string LineAt(byte[] content, int at)
    {
        var before = content.AsSpan(0, at);
        return $"line {before.Count((byte)'\n') + before.Count((byte)'\r') - before.Count("\r\n"u8) + 1}";
    }

    private static ReadOnlySpan<byte> LineAround(ReadOnlySpan<byte> content, int at)
    {
        var rest = content[(content[..at].LastIndexOfAny("\r\n"u8) + 1)..];
        return rest.IndexOfAny("\r\n"u8) is >= 0 and int end ? rest[..end] : rest;
    }
}
