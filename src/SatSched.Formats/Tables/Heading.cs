using System.Text.RegularExpressions;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>A heading as words, for those that are not spelt like any of a column's own.</summary>
internal sealed partial class Heading
{
    private const int MaxLength = 120;
    private const int MostUnitWords = 3;

    private static readonly Dictionary<string, string> Synonyms = new[]
    {
        "lat latitude latitud latitudine breite breitengrad breedtegraad широта 위도 enlem 纬度 緯度 北纬",
        "lon longitude long lng longitud longitudine länge laenge längengrad lengtegraad долгота 경도 boylam 经度 経度",
        "priority prioridad prioridade priorité priorite priorität prioritaet priorità prioriteit приоритет 優先度",
        "name nombre nom nome naam название имя 名前 이름",
        "duration duración duracion duração durée duree dauer durata длительность",
        "max maximum maximal",
        "min minimum minimal",
        "settle settling",
        "accel acceleration",
        "rate speed",
        "slew slewing",
        "elevation elev",
        "id identifier",
    }
        .Select(line => line.Split(' '))
        .SelectMany(words => words.Select(word => KeyValuePair.Create(word, words[0])))
        .ToDictionary();

    /// <summary>Words that add nothing to the rest of a heading.</summary>
    private static readonly HashSet<string> Fillers =
    [
        "target", "tgt", "site", "point", "station", "satellite", "sat", "request", "task", "observation",
        "obs", "outage", "forecast", "angle", "time", "date", "level", "value", "score", "capacity", "power", "width",
        "the", "of", "in", "decimal", "geodetic",
    ];

    /// <summary>Before a coordinate or a name, these make it another thing's.</summary>
    private static readonly HashSet<string> Limiters =
    [
        "min", "max", "delta", "d", "error", "err", "sigma", "std", "start", "end", "north", "south", "east", "west",
        "file", "country", "region", "state", "user", "owner", "customer", "operator", "sensor", "layer",
    ];

    private readonly string[] _qualifiers;
    private readonly string[] _tokens;

    public Heading(string text)
    {
        string plain = text.Length > MaxLength ? "" : Spelling.Plain(text);
        _qualifiers = [.. Bracketed().Matches(plain).SelectMany(match => match.Groups[1].Value.Split(',', ';'))];
        _tokens = TokensOf(Bracketed().Replace(plain, " "));
        Words = WordsOf(_tokens);
        AllWords = WordsOf(TokensOf(plain.EndsWith('\'') || plain.EndsWith('′') ? $"{plain} min"
            : plain.EndsWith('"') || plain.EndsWith('″') ? $"{plain} sec"
            : plain));
    }

    /// <summary>Outside the brackets, in lower case, and one word for each meaning.</summary>
    public string[] Words { get; }

    /// <summary>With those in brackets, and with a word for the mark of minutes or seconds.</summary>
    public string[] AllWords { get; }

    /// <summary>What is left of a name without its fillers, to compare it by.</summary>
    public static string GistOf(string name) => GistOf(WordsOf(TokensOf(name)));

    /// <summary>The unit that the heading states for the column, in brackets or as its last words.</summary>
    public Unit? UnitFor(Column column) =>
        _qualifiers.Select(text => column.Unit?.Sibling(text)).OfType<Unit>().FirstOrDefault()
        ?? WithoutUnit(column).Unit;

    /// <summary>Whether the brackets hold what may change the column's meaning, such as an unknown unit.</summary>
    public bool IsDoubtfulFor(Column column) => _qualifiers.Any(text => column.Unit is { } own
        ? own.Sibling(text) is null && !Harmless().IsMatch(text)
        : column.Kind == ColumnKind.Number && Contrary().IsMatch(text)
            && !column.Name.Contains("Per", StringComparison.Ordinal));

    /// <summary>Whether it can only be the column's heading.</summary>
    public bool Means(Column column)
    {
        var (words, unit) = WithoutUnit(column);
        string gist = GistOf(words);
        return gist.Length > 0 && !IsDoubtfulFor(column) && (column.Gists.Contains(gist)
            || (gist == column.StemGist
                && (unit is not null || UnitFor(column) is not null || column.Unit?.Quantity == Quantity.Angle)));
    }

    /// <summary>Whether it is the column's heading with other words, as in Volcano Name or Summit Latitude.</summary>
    public bool Qualifies(Column column) => column.TakesAnyQualifier && !IsDoubtfulFor(column)
        && WithoutUnit(column).Words is var words
        && (words is [.., var last] && last == column.StemGist)
        && !words.Any(Limiters.Contains)
        && !(words.Contains("lat") && words.Contains("lon"));

    /// <summary>Whether the words of one of the column's headings are among its own.</summary>
    public bool Resembles(Column column)
    {
        var words = Words.Where(word => !Fillers.Contains(word)).ToArray();
        return Enumerable.Range(0, words.Length)
            .SelectMany(from => Enumerable.Range(from + 1, words.Length - from).Select(to => GistOf(words[from..to])))
            .Any(gist => gist.Length > 2 && (column.Gists.Contains(gist) || gist == column.StemGist
                || column.Hints.Contains(gist)));
    }

    private static string[] TokensOf(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    private static string[] WordsOf(string[] tokens) =>
    [
        .. tokens.Where(token => char.IsLetterOrDigit(token[0])).Select(token => token.ToLowerInvariant())
            .Select(word => Synonyms.GetValueOrDefault(word, word)),
    ];

    private static string GistOf(string[] words) => string.Concat(
        words.Where(word => !Fillers.Contains(word) && !(word == "imaging" && words.Contains("duration"))));

    private (string[] Words, Unit? Unit) WithoutUnit(Column column)
    {
        for (int count = Math.Min(MostUnitWords, _tokens.Length - 1); count > 0; count--)
        {
            if (column.Unit?.Sibling(string.Concat(_tokens[^count..])) is { } unit)
            {
                return (WordsOf(_tokens[..^count]), unit);
            }
        }

        return (Words, null);
    }

    [GeneratedRegex(@"[(\[{]([^)\]}]*)[)\]}]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+(?!\p{Ll}))[0-9²]*|[0-9]+|[°%/]")]
    private static partial Regex Token();

    [GeneratedRegex(@"^\s*(optional|required|y{4}[-ymdhst:/ z]*|)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Harmless();

    // A weight in kilograms is no priority, a rate is no amount, and a rank counts the other way.
    [GeneratedRegex(
        @"^\s*(k?g|lbs?|t|rank)\s*$|\b1\W*(is )?(high|top|best|most|first|urgent)|low\w*\W*(is )?(bet|high|more)"
        + @"|/|\bper\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Contrary();
}
