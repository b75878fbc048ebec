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
        "offnadir ona",
        "cloud clouds",
        "antennas antennae",
    }
        .Select(line => line.Split(' '))
        .SelectMany(words => words.Select(word => KeyValuePair.Create(word, words[0])))
        .ToDictionary();

    /// <summary>Words that add nothing to the rest of a heading.</summary>
    private static readonly HashSet<string> Fillers =
    [
        "target", "tgt", "site", "point", "station", "satellite", "sat", "request", "task", "observation",
        "obs", "outage", "forecast", "angle", "time", "date", "level", "value", "score", "capacity", "power", "width",
        "the", "of", "in", "decimal", "geodetic", "centre", "center", "gps",
    ];

    /// <summary>Before a coordinate or a name, these make it another thing's.</summary>
    private static readonly HashSet<string> Limiters =
    [
        "min", "max", "delta", "d", "error", "err", "sigma", "std", "start", "end", "north", "south", "east", "west",
        "file", "country", "region", "state", "user", "owner", "customer", "operator", "sensor", "layer",
    ];

    /// <summary>Their name is not the target's, but their priority is.</summary>
    private static readonly HashSet<string> Owners = ["user", "owner", "customer", "operator"];

    private static readonly HashSet<string> Imaging =
        ["imaging", "image", "acquisition", "collection", "collect", "capture", "dwell", "exposure", "required"];

    private readonly string[] _qualifiers;
    private readonly string[] _tokens;

    public Heading(string text)
    {
        string plain = text.Length > MaxLength ? "" : Spelling.Plain(text);
        plain = Scale().Replace(plain, " ($1)");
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
        _qualifiers.Select(text => UnitIn(text, column)).OfType<Unit>().FirstOrDefault()
        ?? WithoutUnit(column).Unit;

    /// <summary>Whether the brackets hold what may change the column's meaning, such as an unknown unit.</summary>
    public bool IsDoubtfulFor(Column column) => _qualifiers.Any(text => column.Unit is not null
        ? UnitIn(text, column) is null && !IsHarmless(text)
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
        && ((words is [.., var last] && last == column.StemGist)
            || (words is [var first, "of" or "de" or "del" or "du" or "der" or "des", _, ..]
                && first == column.StemGist))
        && !words.Any(word => Limiters.Contains(word) && !(column.Kind == ColumnKind.Number && Owners.Contains(word)))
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

    /// <summary>Whether a remark beside a heading changes nothing, as a range or the pattern of a date does.</summary>
    public static bool IsHarmless(string remark) => Harmless().IsMatch(remark);

    private static Unit? UnitIn(string remark, Column column) => column.Unit?.Sibling(
        column.IsEitherWay ? remark.Trim().TrimStart('±', '+', '/', '-') : remark);

    private static string[] TokensOf(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    private static string[] WordsOf(string[] tokens) =>
    [
        .. tokens.Where(token => char.IsLetterOrDigit(token[0])).Select(token => token.ToLowerInvariant())
            .Select(word => Synonyms.GetValueOrDefault(word, word)),
    ];

    /// <summary>A roll limit is a max roll, and the duration of imaging is the duration.</summary>
    private static string GistOf(string[] words) =>
        words.Where(word => !Fillers.Contains(word) && !(Imaging.Contains(word) && words.Contains("duration"))).ToList()
            switch
        {
            [_, .., "limit" or "max"] and var kept => string.Concat(kept.SkipLast(1).Prepend("max").Distinct()),
            var kept => string.Concat(kept),
        };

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

    [GeneratedRegex(
        @"^\s*(optional|required|y{4}[-ymdhst:/ z]*|±|\+/-|[0-9]+ ?(-|to|\.\.) ?[0-9]+"
            + @"|d{1,3}[ °:-]+m[ms.'"": -]*|d+\.d+|[nsew] or [nsew]|)\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Harmless();

    // A range or a zone without its brackets, as in Priority 1-12.
    [GeneratedRegex(@"[ _]([0-9]+ ?(-|to) ?[0-9]+|(UTC|GMT) ?[+-][0-9:]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Scale();

    // A weight in kilograms is no priority, a rate is no amount, and a rank counts the other way.
    [GeneratedRegex(
        @"^\s*(k?g|lbs?|t|rank)\s*$|\b[01]\W*(is )?(high|top|best|most|first|urgent)"
            + @"|(low|small)\w*\W*(is )?(bet|high|more|first)"
        + @"|/|\bper\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Contrary();
}
