using SatSched.Formats.Tables;
using SatSched.Formats.Text;

namespace SatSched.Benchmarks.Running;

/// <summary>The profits against which a scenario's is held.</summary>
internal sealed record ScenarioReference(double? Baseline, double? Published)
{
    private const int MostRows = 100_000;

    private static readonly Column NameColumn = new(ColumnKind.Text, "scenario") { Required = true };
    private static readonly Column BaselineColumn = new(ColumnKind.Number, "baseline");
    private static readonly Column PublishedColumn = new(ColumnKind.Number, "published");

    /// <summary>By scenario, from a table with the columns scenario, baseline and published.</summary>
    public static Dictionary<string, ScenarioReference> Read(string path, Action<string> warn)
    {
        Column[] columns = [NameColumn, BaselineColumn, PublishedColumn];
        var table = Table.Parse(TextFile.ReadText(path, warn), path, columns, MostRows, warn);
        Dictionary<string, ScenarioReference> references = [];
        foreach (var row in table.Rows)
        {
            ScenarioReference reference = new(table.Number(row, BaselineColumn), table.Number(row, PublishedColumn));
            string? cause = reference is { Baseline: <= 0 } or { Published: <= 0 } ? "a profit must be above 0"
                : references.TryAdd(table.RequiredText(row, NameColumn), reference) ? null
                : "the scenario is listed twice";
            if (cause is not null)
            {
                throw table.Fault(row, cause);
            }
        }

        return references;
    }
}
