using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Ephemerides;

/// <summary>Splits an OEM in keyword-value notation into its segments. Messages may follow one another.</summary>
internal static class OemKvn
{
    private const int StateNumbers = 6;

    private static readonly string[] HeaderKeywords =
        ["CCSDS_OEM_VERS", "CLASSIFICATION", "CREATION_DATE", "ORIGINATOR", "MESSAGE_ID"];

    private enum Part
    {
        Header,
        Metadata,
        States,
        Covariance,
    }

    public static IEnumerable<OemBlock> Read(string text, string file)
    {
        var part = Part.Header;
        OemBlock? block = null;
        string? created = null;
        int number = 0;
        using var lines = new StringReader(text);
        while (lines.ReadLine() is { } line)
        {
            (line, number) = (Spelling.Trimmed(line), number + 1);
            if (line is "" or ['#', ..] || line.StartsWith("COMMENT", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            string[] sides = line.Split('=', 2, StringSplitOptions.TrimEntries);
            switch (part, Keyword: sides[0].ToUpperInvariant(), HasValue: sides.Length == 2)
            {
                case (Part.Header or Part.States, "META_START", false):
                    if (block is not null)
                    {
                        yield return block;
                    }

                    (part, block) = (Part.Metadata, new(file, number, created));
                    break;
                case (Part.Metadata, "META_STOP", false) or (Part.Covariance, "COVARIANCE_STOP", false):
                    part = Part.States;
                    break;
                case (Part.Metadata, _, true):
                    block!.Add(sides[0], sides[1], number);
                    break;
                case (Part.States, "COVARIANCE_START", false):
                    part = Part.Covariance;
                    break;
                case (Part.Covariance, not "META_START", _):
                    break;
                case (Part.States, _, false):
                    AddState(block!, line, number);
                    break;
                case (Part.Header or Part.States, var keyword, true)
                    when part == Part.Header || HeaderKeywords.Contains(keyword):
                    (part, created) = (Part.Header, keyword == "CREATION_DATE" ? sides[1] : created);
                    break;
                default:
                    throw new InputException(file, $"line {number}", $"{Excerpt.Of(line)} stands where {Due()} is due");
            }
        }

        yield return part is Part.States && block is not null
            ? block
            : throw new InputException(file, $"line {number}", $"it ends where {Due()} is due; is it cut off?");

        string Due() => part switch
        {
            Part.Header => "META_START",
            Part.Metadata => "KEYWORD = value or META_STOP",
            Part.States => "a state or META_START",
            _ => "COVARIANCE_STOP",
        };
    }

    private static void AddState(OemBlock block, string line, int number)
    {
        string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is [var date, var time, .. var rest] && time.Contains(':', StringComparison.Ordinal))
        {
            words = [$"{date}T{time}", .. rest];
        }

        // An acceleration may follow, which no interpolation here needs.
        if (words.Length - 1 is not (StateNumbers or StateNumbers + 3))
        {
            throw block.Fault(
                number, $"{Excerpt.Of(line)} is not a time, a position and a velocity; is the line cut off?");
        }

        block.AddState(number, words[0], Array.ConvertAll(words[1..], word => block.NumberOf(word, number)));
    }
}
