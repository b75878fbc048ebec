using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Formats.Json;

namespace SatSched.Cli.Listings;

/// <summary>What the verifier found.</summary>
internal sealed class Verdict(Schedule schedule, IReadOnlyList<Violation> violations) : IListable
{
    private const int MostShown = 50;

    public void WriteText(TextWriter writer)
    {
        foreach (var (rule, place, cause) in violations.Take(MostShown))
        {
            writer.WriteLine(Printable.Of($"{rule.Word()}: {place}: {cause}"));
        }

        writer.WriteLine(violations.Count switch
        {
            0 => $"valid, profit {Figures.Amount(schedule.Profit)}",
            <= MostShown => $"invalid: {Figures.Count(violations.Count, "violation")}",
            _ => $"invalid: {violations.Count:N0} violations; --json lists them all",
        });
    }

    public void WriteJson(JsonLayout layout)
    {
        layout.Truth("valid", violations.Count == 0);
        layout.Number("profit", violations.Count == 0 ? schedule.Profit : null);
        layout.List("violations", violations, (json, violation) =>
        {
            json.WriteString("rule", violation.Rule.Word());
            json.WriteString("place", violation.Place);
            json.WriteString("cause", violation.Cause);
        });
    }
}
