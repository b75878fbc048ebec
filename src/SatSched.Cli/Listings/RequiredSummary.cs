using SatSched.Cli.Terminal;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Cli.Listings;

/// <summary>The part of a schedule's summary that names each required target that is missed, with its reason.</summary>
internal sealed class RequiredSummary(Plan plan)
{
    private const int MostNamed = 50;

    private readonly int _required = plan.Instance.Targets.Count(target => target.Required);

    public void WriteText(TextWriter writer)
    {
        if (_required == 0)
        {
            return;
        }

        var missed = plan.MissedRequired.ToList();
        writer.WriteLine(missed.Count == 0
            ? $"Required  {_required:N0} of {Figures.Count(_required, "target")} captured"
            : $"Required  {missed.Count:N0} of {Figures.Count(_required, "target")} missed");
        foreach (var (target, sentence) in missed.Take(MostNamed))
        {
            string name = target.Name is null || target.Name == target.Id ? target.Id : $"{target.Name} ({target.Id})";
            writer.WriteLine(Printable.Of($"          {name}: {sentence}"));
        }

        writer.WriteLine(missed.Count > MostNamed ? "          --json lists them all." : "");
    }

    public void WriteJson(JsonLayout layout)
    {
        if (_required > 0)
        {
            layout.List("requiredMissed", plan.MissedRequired, (json, missed) =>
            {
                json.WriteString("target"u8, missed.Target.Id);
                json.WriteString("explanation"u8, missed.Sentence);
            });
        }
    }
}
