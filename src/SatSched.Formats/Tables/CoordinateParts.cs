using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Where a table has a coordinate's minutes, seconds and hemisphere, if in columns of their own.</summary>
internal sealed record CoordinateParts(int? Minutes, int? Seconds, int? Side)
{
    private static readonly string[] MinuteWords =
        ["min", "arcmin", "arcminutes", "minuten", "mins", "minute", "minutes", "minutos", "m", "mm", "分"];

    private static readonly string[] SecondWords =
        ["sec", "arcsec", "arcseconds", "sekunden", "secs", "second", "seconds", "segundos", "s", "ss", "秒"];

    private static readonly string[] SideWords =
        ["ns", "ew", "sn", "we", "eo", "hem", "hemi", "hemis", "hemisphere", "hemisferio", "hémisphère", "半球"];

    /// <summary>These mean the hemisphere only beside a coordinate's name.</summary>
    private static readonly string[] DirectionWords = ["dir", "direction", "ref", "side", "sign"];

    public IEnumerable<int> Positions => new[] { Minutes, Seconds, Side }.OfType<int>();

    /// <summary>A part names its coordinate in its heading, or stands right beside it.</summary>
    /// <param name="degrees">The position of the column itself.</param>
    public static CoordinateParts Of(
        Column column, int degrees, Heading[] headings, Func<int, bool> isFree, Func<int, IEnumerable<string>> cellsAt)
    {
        var (axis, other, letters) = column == PlaceColumns.Latitude ? ("lat", "lon", "NS") : ("lon", "lat", "EW");
        var free = Enumerable.Range(0, headings.Length)
            .Where(at => isFree(at) && !Names(headings[at], other)).ToList();

        // Beside a lat_max, a lat_min is the edge of a box; beside decimal degrees, it repeats them.
        bool isBox = Array.Exists(headings, heading => RestOf(heading) == "max" && Names(heading, axis));
        int? minutes = isBox ? null : Find(degrees + 1, at => MinuteWords.Contains(RestOf(headings[at])));
        if (minutes is { } found && cellsAt(degrees).Zip(cellsAt(found)).Where(pair => pair.Second.Length > 0)
            .Sum(pair => Numeral.Parse(Spelling.Plain(pair.First)) % 1 is null or 0 ? 1 : -1) <= 0)
        {
            minutes = null;
        }

        int? seconds = minutes is null ? null : Find(minutes + 1, at => SecondWords.Contains(RestOf(headings[at])));
        int? side = Find((seconds ?? minutes ?? degrees) + 1, HoldsSides)
            ?? Find(degrees - 1, HoldsSides)
            ?? free.Where(at => SideWords.Contains(RestOf(headings[at])) && HoldsSides(at)).Cast<int?>()
                .FirstOrDefault();
        return new(minutes, seconds, side);

        int? Find(int? beside, Func<int, bool> fits) =>
            free.Where(at => (at == beside || Names(headings[at], axis)) && fits(at)).Cast<int?>().FirstOrDefault();

        // A column of Y and N is no hemisphere, but one with a slip in it is. So is O, which may be oeste or Ost.
        bool HoldsSides(int at)
        {
            var cells = cellsAt(at).Where(cell => cell.Length > 0);
            string rest = RestOf(headings[at]);
            return Names(headings[at], axis) && SideWords.Concat(DirectionWords).Contains(rest) ? cells.Any()
                : Names(headings[at], axis) ? cells.Any(IsSide)
                : SideWords.Contains(rest) ? cells.Any(IsSide) || (letters == "EW" && cells.Any(cell => cell == "O"))
                : cells.Any(IsSide) && cells.All(IsSide);
        }

        bool IsSide(string cell) => cell is not ("+" or "-") && LetterOf(cell, letters) is { } letter
            && letters.Contains(letter, StringComparison.Ordinal);
    }

    /// <summary>Whether it heads minutes or seconds. "Lat S" may be the seconds that follow "Lat D".</summary>
    public static bool IsHeading(Heading heading) => MinuteWords.Concat(SecondWords).Contains(RestOf(heading));

    /// <summary>Where one heading spans a coordinate's columns, the row below names its parts.</summary>
    public static SheetRow WithSubheadings(SheetRow header, SheetRow? below) =>
        below is null || !below.Cells.Any(cell => MinuteWords.Contains(cell.ToLowerInvariant()))
        || below.Cells.Any(cell => cell.Any(char.IsAsciiDigit)) ? header : header with
        {
            Cells = [.. Enumerable.Range(0, Math.Max(header.Cells.Length, below.Cells.Length)).Select(at =>
                header.Cells.ElementAtOrDefault(at) is { Length: > 0 } own
                    ? own
                    : below.Cells.ElementAtOrDefault(at) ?? "")],
        };

    /// <summary>For a column that was not taken as a part.</summary>
    public static bool LooksLikeOne(Heading heading, IEnumerable<string> cells) =>
        heading.Words.Any(word => word is "south" or "west" || SideWords.Contains(word))
        || SideWords.Contains(RestOf(heading))
        || (RestOf(heading).Length > 1 && IsHeading(heading) && !Names(heading, "lat") && !Names(heading, "lon"))
        || (cells.Where(cell => cell.Length > 0) is var filled
            && filled.All(cell => LetterOf(cell) is not null) && filled.Any(cell => LetterOf(cell) is 'S' or 'W'));

    /// <summary>N, S, E or W, or null. A cell may hold a sign, or the sides of both coordinates.</summary>
    /// <param name="hemispheres">The letters of the positive and the negative side.</param>
    public static char? LetterOf(string cell, string hemispheres) => cell is "+" or "-"
        ? hemispheres[cell == "+" ? 0 : 1]
        : Spelling.Key(cell) is ['N' or 'S', 'E' or 'W'] both ? both[hemispheres == "NS" ? 0 : 1] : LetterOf(cell);

    private static char? LetterOf(string cell) => Spelling.Key(cell) switch
    {
        "N" or "NORTH" or "NORTHERN" or "NORTE" or "NORD" or "北" or "北纬" => 'N',
        "S" or "SOUTH" or "SOUTHERN" or "SUL" or "SÜD" or "SUR" or "SUD" or "南" or "南纬" => 'S',
        "E" or "EAST" or "EASTERN" or "LESTE" or "OST" or "ESTE" or "EST" or "东" or "东经" => 'E',
        "W" or "WEST" or "WESTERN" or "OVEST" or "OESTE" or "OUEST" or "西" or "西经" => 'W',
        _ => null,
    };

    private static bool Names(Heading heading, string axis) =>
        heading.Words.Any(word => word.StartsWith(axis, StringComparison.Ordinal) && RestOf(word).Length < word.Length);

    /// <summary>The heading without the coordinate's name.</summary>
    private static string RestOf(Heading heading) =>
        string.Concat(heading.AllWords.Where(word => word is not ("decimal" or "dec" or "of")).Select(RestOf));

    private static string RestOf(string word) =>
        word is ['l', 'a', 't', ..] or ['l', 'o', 'n', ..] && word[3..].TrimStart('g') is var rest
        && (rest is "" || MinuteWords.Concat(SecondWords).Concat(SideWords).Concat(DirectionWords).Contains(rest))
            ? rest
            : word;
}
