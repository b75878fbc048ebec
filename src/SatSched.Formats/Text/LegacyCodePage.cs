using System.Text;
using UtfUnknown;

namespace SatSched.Formats.Text;

/// <summary>Guesses the code page of text that is not Unicode.</summary>
internal static class LegacyCodePage
{
    private const int SampleBytes = 1 << 16;
    private const float ConfidenceNeeded = 0.6f;
    private const int Western = 1252;
    private const int Chinese = 54936;
    private const int Japanese = 932;

    /// <summary>What Excel saves as "CSV (MS-DOS)". Every byte has a meaning in it.</summary>
    private const int Dos = 850;

    /// <summary>Fewer accented letters than this cannot tell one Latin code page from another.</summary>
    private const int TellingLetters = 50;

    /// <summary>The likeliest code page in which all of the content is valid, or null.</summary>
    public static Encoding? Guess(byte[] content)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        byte[] words = WordsBeyondAscii(content);
        var detected = CharsetDetector.DetectFromBytes(words).Detected;

        // A table may hold too few words for statistics. Chinese then shows by its byte pairs.
        int codePage = detected is { Confidence: >= ConfidenceNeeded, Encoding: { } encoding }
            ? encoding.IsSingleByte && LooksWestern(words) ? Western : encoding.CodePage
            : IsAllHanPairs(words) ? Chinese
            : Western;
        return Valid(content, codePage)
            ?? (IsMostlyAscii(words) ? null : Valid(content, Japanese) ?? Valid(content, Chinese))
            ?? Valid(content, Dos);
    }

    private static bool IsMostlyAscii(byte[] words) =>
        words.Count(each => char.IsAsciiLetterOrDigit((char)each)) > words.Count(each => each >= 0x80);

    private static bool LooksWestern(byte[] words) => IsMostlyAscii(words)
        && words.Count(each => each >= 0x80) < TellingLetters
        && Array.TrueForAll(words, each => each is < 0x80 or >= 0xC0 or 0xB0 or 0x92 or 0x96);

    private static Encoding? Valid(byte[] content, int codePage)
    {
        // Windows-1252 extends Latin-1, and is what spreadsheets write.
        var strict = Encoding.GetEncoding(
            codePage == Encoding.Latin1.CodePage ? Western : codePage,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback);
        try
        {
            return strict.GetString(content).Any(letter => letter is >= '\u0080' and <= '\u009F') ? null : strict;
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>The encoding of a name or a number, as XML and shapefiles state them, or null.</summary>
    public static Encoding? Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string bare = name.Trim().Split(' ')[^1];
        bare = bare.StartsWith("8859", StringComparison.Ordinal) ? $"ISO-8859-{bare[4..].TrimStart('-')}" : bare;
        try
        {
            var encoding = Spelling.Key(bare) == "UTF8" ? Encoding.UTF8
                : int.TryParse(bare.TrimStart('C', 'P', 'c', 'p'), out int number) && number > 0
                    ? Encoding.GetEncoding(number)
                : Encoding.GetEncoding(bare);
            return encoding.CodePage == Encoding.Latin1.CodePage ? Encoding.GetEncoding(Western) : encoding;
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The words that can tell code pages apart, without the numbers that would drown them.</summary>
    private static byte[] WordsBeyondAscii(ReadOnlySpan<byte> content)
    {
        var words = new List<byte>();
        foreach (var word in content.SplitAny(" ,;\"\t\r\n"u8))
        {
            if (words.Count < SampleBytes && !Ascii.IsValid(content[word]))
            {
                words.AddRange(content[word]);
                words.Add((byte)' ');
            }
        }

        return [.. words];
    }

    private static bool IsAllHanPairs(byte[] words)
    {
        for (int at = 0; at < words.Length; at++)
        {
            if (words[at] >= 0x80 && (words[at] is < 0xA1 or > 0xF7 || words[++at] < 0xA1))
            {
                return false;
            }
        }

        return true;
    }
}
