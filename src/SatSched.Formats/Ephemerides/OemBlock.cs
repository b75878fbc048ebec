using System.Globalization;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Formats.Ephemerides;

/// <summary>A state as its file gives it, on that file's clock and axes.</summary>
internal readonly record struct OemState(int Line, DateTimeOffset Shown, Motion Motion);

/// <summary>The metadata and the states of one of an OEM's segments, whichever syntax it came in.</summary>
/// <param name="created">The message's CREATION_DATE, if it has one.</param>
internal sealed class OemBlock(string file, int line, string? created)
{
    private static readonly Dictionary<string, string> KeywordsByKey = new[]
        {
            "OBJECT_NAME", "OBJECT_ID", "CENTER_NAME", "REF_FRAME", "REF_FRAME_EPOCH", "TIME_SYSTEM", "START_TIME",
            "USEABLE_START_TIME", "USEABLE_STOP_TIME", "STOP_TIME", "INTERPOLATION", "INTERPOLATION_DEGREE",
        }
        .ToDictionary(Spelling.Key);

    private readonly Dictionary<string, (string Text, int Line)> _values = [];

    public int Line => line;

    public DateTimeOffset? Created { get; } = created is null ? null : UtcTime.Parse(created);

    public List<OemState> States { get; } = [];

    /// <summary>The first keyword that the standard lacks.</summary>
    public (string Keyword, int Line)? Unknown { get; private set; }

    public void Add(string keyword, string text, int atLine)
    {
        string key = Spelling.Key(keyword).Replace("USABLE", "USEABLE", StringComparison.Ordinal);
        if (!KeywordsByKey.TryGetValue(key, out string? known))
        {
            Unknown ??= (keyword, atLine);
        }
        else if (Spelling.Trimmed(text) is { Length: > 0 } value && !_values.TryAdd(known, (value, atLine)))
        {
            throw Fault(atLine, $"{known} is given twice for one segment");
        }
    }

    /// <param name="numbers">A position in km and a velocity in km/s.</param>
    public void AddState(int atLine, string epoch, ReadOnlySpan<double> numbers)
    {
        // A leap second has no place on our clock, and ends the segment anyway.
        if (!epoch.Contains("T23:59:60", StringComparison.Ordinal))
        {
            States.Add(new(
                atLine,
                TimeOf(epoch) ?? throw Fault(atLine, $"{Excerpt.Of(epoch)} is no time such as {UtcTime.Example}"),
                new(new(numbers[0], numbers[1], numbers[2]), new(numbers[3], numbers[4], numbers[5]))));
        }
    }

    /// <summary>Fortran writes an exponent with a D.</summary>
    public double NumberOf(string text, int atLine) =>
        double.TryParse(
            Spelling.Plain(text).Replace('D', 'E').Replace('d', 'E'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number)
        && double.IsFinite(number)
            ? number
            : throw Fault(atLine, $"{Excerpt.Of(text)} is not a number such as -4486.5435");

    public string? Text(string keyword) => _values.TryGetValue(keyword, out var value) ? value.Text : null;

    public string RequiredText(string keyword) => Text(keyword) ?? throw Fault(line, $"the segment has no {keyword}");

    public DateTimeOffset? Time(string keyword) => Text(keyword) is not { } text
        ? null
        : TimeOf(text) ?? throw Fault(keyword, $"which is no time such as {UtcTime.Example}");

    public InputException Fault(int atLine, string cause) => new(file, $"line {atLine}", cause);

    /// <param name="cause">Worded to follow the value.</param>
    public InputException Fault(string keyword, string cause) =>
        Fault(_values[keyword].Line, $"{keyword} is {Excerpt.Of(_values[keyword].Text)}, {cause}");

    private static DateTimeOffset? TimeOf(string text) =>
        UtcTime.Parse(Spelling.Plain(text)) is { Year: >= 1957 and <= 2200 } time ? time : null;
}
