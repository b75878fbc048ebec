using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Formats.Tables;
using SatSched.Formats.Text;
using static System.FormattableString;

namespace SatSched.Formats.Clouds;

/// <summary>Reads a forecast that has a row for each place and time, in any order.</summary>
internal static class CloudTable
{
    private const int MaxRows = 5_000_000;
    private const int Oktas = 8;

    private static readonly Column Time =
        new(ColumnKind.Text, "timeUtc", "valid time", "time", "date time", "timestamp", "utc", "date", "时间")
        {
            Required = true,
        };

    private static readonly Column Fraction = new(ColumnKind.Number, "cloudFraction", "cloud share") { MostSlips = 0 };

    private static readonly Column Percent = new(
        ColumnKind.Number,
        "cloudPercent",
        "cloud cover percent",
        "cloud pct",
        "cloud cover",
        "total cloud cover",
        "cloud",
        "clouds",
        "tcc",
        "tcdc",
        "云量")
    {
        Required = true,
        Substitutes = [Fraction],
    };

    public static ForecastSource Parse(
        byte[] content, string file, DateTimeOffset start, Action<string> warn, TableReading? reading)
    {
        var table = Table.Parse(
            content, file, [.. PlaceColumns.All, Time, Percent, Fraction], MaxRows, warn, reading: reading);
        var (column, most) = table.Has(Percent) ? (Percent, 100) : (Fraction, 1);
        OrderedDictionary<Vertex, List<(Reading Reading, SheetRow Row)>> places = [];
        Dictionary<string, double> timesS = [];
        List<SheetRow> blank = [];
        table.ReadRows((row, _) =>
        {
            var place = PlaceColumns.PointOf(table, row, "a forecast's place");
            string time = table.RequiredText(row, Time);
            if (!timesS.TryGetValue(time, out double timeS))
            {
                timesS[time] = timeS = (table.RequiredTime(row, Time) - start).TotalSeconds;
            }

            if (IsMissing(table.Text(row, column)) || table.Number(row, column) is not { } cloud)
            {
                blank.Add(row);
                return;
            }

            if (cloud < 0 || cloud > most)
            {
                throw table.Fault(row, column, Invariant($"and must be from 0 to {most}"));
            }

            places.TryAdd(place, []);
            places[place].Add((new(timeS, most == 1 ? Math.Round(100 * cloud, 10) : cloud), row));
        });

        if (blank.Count > 0)
        {
            warn(Invariant($"{file}: rows without a cloud value are skipped: {blank.Count}, from {blank[0].Place}"));
        }

        var series = places.Values.Select(rows => InOrder(table, rows)).ToList();
        if (column == Percent)
        {
            CheckUnit(table, [.. series.SelectMany(all => all).Select(each => each.Percent)], file, warn);
        }

        return new([.. places.Keys], place => series[place]);
    }

    /// <summary>As data frames write a gap.</summary>
    private static bool IsMissing(string? cell) => cell?.ToUpperInvariant() is "NAN" or "NA" or "N/A" or "NULL";

    private static Reading[] InOrder(Table table, List<(Reading Reading, SheetRow Row)> rows)
    {
        var sorted = rows.DistinctBy(row => row.Reading).OrderBy(row => row.Reading.TimeS).ToList();
        foreach (var (one, next) in sorted.Zip(sorted.Skip(1)))
        {
            if (one.Reading.TimeS == next.Reading.TimeS)
            {
                throw table.Fault(next.Row, $"{one.Row.Place} gives another cloud for the same place and time");
            }
        }

        return [.. sorted.Select(row => row.Reading)];
    }

    /// <summary>Values so low may be fractions or eighths. A heading or a sign must say percent.</summary>
    private static void CheckUnit(Table table, double[] values, string file, Action<string> warn)
    {
        string heading = table.HeadingOf(Percent), key = Spelling.Key(heading);
        double most = values.DefaultIfEmpty().Max();
        bool saysPercent = heading.Contains('%', StringComparison.Ordinal)
            || key.EndsWith("PERCENT", StringComparison.Ordinal) || key.EndsWith("PCT", StringComparison.Ordinal);
        if (most is 0 or > Oktas || table.Rows.Exists(row => table.Text(row, Percent)?.EndsWith('%') == true))
        {
            return;
        }

        if (!saysPercent && (most <= 1 || Array.TrueForAll(values, double.IsInteger)))
        {
            throw new InputException(file, null, Invariant($"the unit of {Excerpt.Of(heading)} is in doubt: ")
                + Invariant($"no value is above {most}; head it cloudPercent (0 to 100) or cloudFraction (0 to 1)"));
        }

        if (most <= 1)
        {
            warn($"{file}: the unit of {Excerpt.Of(heading)} is in doubt: no value is above 1; they are taken as "
                + "percent, so head the column cloudFraction if they are fractions");
        }
    }
}
