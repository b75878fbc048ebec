using SatSched.Core;
using SatSched.Formats.Text;
using static System.FormattableString;

namespace SatSched.Formats.Tables;

/// <summary>Reads which observations of a schedule gave useless images. Rows of schedule.csv will do.</summary>
internal static class FailedTable
{
    private const int MostRows = 2_000_000;

    private static readonly Column Number =
        new(ColumnKind.Number, "observation", "observation number", "observations", "obs") { Required = true };

    /// <summary>Where it is given, it shows numbers that were taken from another schedule.</summary>
    private static readonly Column Satellite = new(ColumnKind.Text, "satellite");

    /// <summary>Their places among the schedule's observations, from 0.</summary>
    public static HashSet<int> Read(string path, Schedule schedule, Action<string> warn)
    {
        byte[] content = TextFile.ReadBytes(path, TextFile.MaxTextBytes);
        var table = Table.Parse(content, path, [Number, Satellite], MostRows, warn, mayBeEmpty: true);
        HashSet<int> places = [];
        table.ReadRows((row, _) => places.Add(PlaceOf(table, row, schedule)));
        return places;
    }

    private static int PlaceOf(Table table, SheetRow row, Schedule schedule)
    {
        int count = schedule.Observations.Length;
        double number = table.Number(row, Number) ?? throw table.Fault(row, $"{Number.Name} is blank");
        if (!double.IsInteger(number) || number < 1 || number > count)
        {
            throw table.Fault(row, Number, count == 0
                ? "and the previous schedule has no observations"
                : Invariant($"and those of the previous schedule are numbered 1 to {count}"));
        }

        string own = schedule.Observations[(int)number - 1].Satellite;
        return table.Text(row, Satellite) is { } named && Spelling.Key(named) != Spelling.Key(own)
            ? throw table.Fault(
                row, Satellite, Invariant($"but observation {number} of the previous schedule is by {Excerpt.Of(own)}"))
            : (int)number - 1;
    }
}
