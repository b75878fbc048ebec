using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;

namespace SatSched.Formats.Elements;

/// <summary>One CCSDS Orbit Mean-elements Message as keywords and values, whichever syntax it came in.</summary>
internal sealed class OmmMessage(string file, int line)
{
    private static readonly string[] Keywords =
    [
        "OBJECT_NAME", "OBJECT_ID", "NORAD_CAT_ID", "CENTER_NAME", "REF_FRAME", "TIME_SYSTEM", "MEAN_ELEMENT_THEORY",
        "EPHEMERIS_TYPE", "EPOCH", "MEAN_MOTION", "ECCENTRICITY", "INCLINATION", "RA_OF_ASC_NODE",
        "ARG_OF_PERICENTER", "MEAN_ANOMALY", "BSTAR",
    ];

    private static readonly Dictionary<string, string> KeywordsByKey = Keywords.ToDictionary(Spelling.Key);

    private readonly Dictionary<string, (string Text, string? Unit, int Line)> _values = [];

    /// <summary>The keywords that matter, as a table's columns.</summary>
    public static Column[] Columns { get; } = Array.ConvertAll(Keywords, name => new Column(ColumnKind.Text, name));

    public bool IsEmpty => _values.Count == 0;

    public bool Has(string keyword) => KeywordsByKey.GetValueOrDefault(Spelling.Key(keyword)) is { } known
        && _values.ContainsKey(known);

    /// <summary>Passes over a blank value, and a keyword that SGP4 has no use for.</summary>
    public void Add(string keyword, string text, int atLine, string? unit = null)
    {
        text = Spelling.Trimmed(text);
        if (!KeywordsByKey.TryGetValue(Spelling.Key(keyword), out string? known) || text.Length == 0)
        {
            return;
        }

        // Data-frame libraries write whole numbers with a point.
        if (known is "NORAD_CAT_ID" or "EPHEMERIS_TYPE" && text is [_, .., '.', '0'])
        {
            text = text[..^2];
        }

        if (!_values.TryAdd(known, (text, unit, atLine)))
        {
            throw new InputException(file, $"line {atLine}", $"{known} is given twice for one satellite");
        }
    }

    public CatalogEntry ToEntry()
    {
        Require("MEAN_ELEMENT_THEORY", "and only elements for SGP4 can be flown", "SGP4", "SGP/SGP4", "TLE");
        Require("EPHEMERIS_TYPE", "which marks elements that are not for SGP4", "0", "1", "2", "SGP4", "SGP");
        Require("REF_FRAME", "but elements for SGP4 are in TEME", "TEME", "TEME of date");
        Require("CENTER_NAME", "and only Earth orbits can be flown", "EARTH");
        Require("TIME_SYSTEM", "but elements for SGP4 are dated in UTC", "UTC");
        var elements = new ElementSet
        {
            Epoch = Epoch(),
            MeanMotionRevPerDay = Number("MEAN_MOTION", "rev/day"),
            Eccentricity = Number("ECCENTRICITY", null),
            InclinationDeg = Number("INCLINATION", "deg"),
            NodeDeg = Number("RA_OF_ASC_NODE", "deg"),
            PerigeeDeg = Number("ARG_OF_PERICENTER", "deg"),
            MeanAnomalyDeg = Number("MEAN_ANOMALY", "deg"),
            BStar = Number("BSTAR", "1/ER", "1/[Earth radii]", "1/[Earth radius]"),
        };
        if (InstanceChecks.FaultOf(elements) is { } cause)
        {
            throw Fault(cause);
        }

        // Without a catalogue number, the stand-in 0 lets names tell satellites apart.
        string number = Text("NORAD_CAT_ID")?.TrimStart('0') is { Length: > 0 } digits ? digits : "0";
        string name = Text("OBJECT_NAME") ?? (number == "0" ? Text("OBJECT_ID") : number)
            ?? throw Fault("it has neither an OBJECT_NAME nor a NORAD_CAT_ID");
        return new CatalogEntry(name, number, elements);
    }

    private string? Text(string keyword) => _values.TryGetValue(keyword, out var value) ? value.Text : null;

    private string RequiredText(string keyword) =>
        Spelling.Plain(Text(keyword) ?? throw Fault($"{keyword} is missing"));

    private void Require(string keyword, string cause, params string[] allowed)
    {
        if (Text(keyword) is { } text && !allowed.Select(Spelling.Key).Contains(Spelling.Key(text)))
        {
            throw Fault(keyword, cause);
        }
    }

    private double Number(string keyword, string? unit, params string[] spellings)
    {
        double number = Numeral.Parse(RequiredText(keyword)) ?? throw Fault(keyword, "which is not a number");
        return _values[keyword].Unit is { Length: > 0 } given
            && !spellings.Append(unit ?? "n/a").Select(Spelling.Key).Contains(Spelling.Key(given))
            ? throw Fault(keyword, $"in {Excerpt.Of(given)}, but must be {(unit is null ? "a ratio" : $"in {unit}")}")
            : number;
    }

    private DateTimeOffset Epoch()
    {
        string text = RequiredText("EPOCH");

        // A spreadsheet that has shortened the epoch would move the satellite by hundreds of kilometres.
        return text.AsSpan().Count(':') >= 2 && UtcTime.Parse(text, DateSpelling.IsDayFirst([text])) is { } epoch
            ? epoch
            : throw Fault("EPOCH", $"which is not a time to the second, such as {UtcTime.Example}");
    }

    private InputException Fault(string cause) => new(
        file, $"line {line}", Text("OBJECT_NAME") is { } name ? $"in the set of {Excerpt.Of(name)}, {cause}" : cause);

    private InputException Fault(string keyword, string cause) =>
        new(file, $"line {_values[keyword].Line}", $"{keyword} is {Excerpt.Of(_values[keyword].Text)}, {cause}");
}
