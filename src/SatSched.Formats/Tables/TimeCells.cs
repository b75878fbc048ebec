using System.Text.RegularExpressions;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tables;

/// <summary>Finds times whose date and time of day stand in two columns, side by side.</summary>
internal static partial class TimeCells
{
    public static bool IsTime(string cell) =>
        Spelling.Plain(cell) is var plain && (UtcTime.Parse(plain, true) ?? UtcTime.Parse(plain, false)) is not null;

    public static bool IsTimeOfDay(string cell) => TimeOfDay().IsMatch(cell);

    /// <summary>The positions of the dates and the times of day, if the one given holds only either.</summary>
    public static (int Date, int Time)? PairAt(int at, Func<int, bool> isFree, Func<int, IEnumerable<string>> cellsAt)
    {
        return isFree(at + 1) && Holds(at + 1, IsTimeOfDay) && Holds(at, IsDate) ? (at, at + 1)
            : at > 0 && isFree(at - 1) && Holds(at, IsTimeOfDay) && Holds(at - 1, IsDate) ? (at - 1, at)
            : null;

        bool Holds(int position, Func<string, bool> fits) =>
            cellsAt(position).Where(cell => cell.Any(char.IsAsciiDigit)).Take(Header.MaxTitleRows).ToList()
                is { Count: > 0 } cells
            && cells.TrueForAll(cell => fits(cell));

        static bool IsDate(string cell) => IsTime(cell) && !UtcTime.HasTimeOfDay(Spelling.Plain(cell));
    }

    [GeneratedRegex(@"^[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?\s*([AaPp][Mm]|Z|UTC)?$")]
    private static partial Regex TimeOfDay();
}
