using SatSched.Formats.Tables;
using SatSched.Formats.Text;
using SatSched.Server.Batches;
using SatSched.Solver;

namespace SatSched.Benchmarks.Reports;

/// <summary>Reads the CSV of a batch's runs.</summary>
internal static class BatchRuns
{
    private const int MostRows = 1_000_000;

    private static readonly Column Instance = Required(ColumnKind.Text, "instance");
    private static readonly Column Algorithm = Required(ColumnKind.Text, "algorithm");
    private static readonly Column Seed = Required(ColumnKind.Number, "seed");
    private static readonly Column State = Required(ColumnKind.Text, "state");
    private static readonly Column Profit = Required(ColumnKind.Number, "profit");
    private static readonly Column Captured = Required(ColumnKind.Number, "targetsCaptured");
    private static readonly Column Seconds = Required(ColumnKind.Number, "seconds");

    private static readonly Column[] Fixed =
    [
        Instance, Algorithm, Seed, State, Profit, Captured, Seconds,
        .. ((string[])["job", "upperBound", "observations", "iterationsRun", "stoppedBy", "error", "gapReached"])
            .Select(unread => new Column(ColumnKind.Text, unread)),
    ];

    // A batch's file has a column for each setting that it varied.
    private static readonly Column[] Settings = [.. SearchSettings.Of(new SearchOptions()).Keys
        .Except(Fixed.Select(column => column.Name)).Select(name => new Column(ColumnKind.Text, name))];

    public static List<Trial> Read(string path, Action<string> warn)
    {
        var table = Table.Parse(TextFile.ReadText(path, warn), path, [.. Fixed, .. Settings], MostRows, warn);
        var seen = new HashSet<(string, string, long)>();
        return table.Rows.ConvertAll(row =>
        {
            double Number(Column column) =>
                table.Number(row, column) ?? throw table.Fault(row, $"{column.Name} is blank");
            if (table.RequiredText(row, State) != "succeeded")
            {
                throw table.Fault(row, "the run did not succeed, and leaving it out would bias the means");
            }

            var variant = Settings.Where(table.Has).Select(column => $"{column.Name} {table.Text(row, column)}")
                .Prepend(table.RequiredText(row, Algorithm));
            var trial = new Trial(
                Path.GetFileName(table.RequiredText(row, Instance)).Split(".json")[0],
                string.Join(", ", variant),
                (long)Number(Seed),
                Number(Profit),
                Number(Captured),
                Number(Seconds));
            return seen.Add((trial.Instance, trial.Variant, trial.Seed))
                ? trial
                : throw table.Fault(row, "an earlier run has the same instance name, settings and seed");
        });
    }

    private static Column Required(ColumnKind kind, string name) => new(kind, name) { Required = true };
}
