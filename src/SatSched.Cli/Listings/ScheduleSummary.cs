using System.Text.Json;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using Spectre.Console;

namespace SatSched.Cli.Listings;

/// <summary>What a search achieved, and with what use of each satellite.</summary>
/// <param name="plan">With its run.</param>
internal sealed class ScheduleSummary(Plan plan) : IListable
{
    private const int MostRows = 30;

    private readonly List<SatelliteUse> _uses = SatelliteUse.OfEach(plan);
    private readonly InstanceSummary _instance = new(plan.Instance, plan.Areas);
    private readonly AreaSummary _areas = new(plan);
    private readonly CaptureSummary _captures = new(plan);
    private readonly ChangeSummary _changes = new(plan);
    private readonly RequiredSummary _required = new(plan);

    /// <summary>Points, and areas of which something is covered.</summary>
    private int Captured => plan.Instance.Targets.Length - plan.Omissions.Length;

    public void WriteText(TextWriter writer)
    {
        var (instance, schedule) = plan;
        var run = plan.Run!;
        var shown = _uses.Count > MostRows
            ? [.. _uses.Where(use => use.Observations > 0).OrderByDescending(use => use.Profit).Take(MostRows)]
            : _uses;
        _required.WriteText(writer);
        Screen.Of(writer).Write(TableOf(shown));
        if (shown.Count < _uses.Count)
        {
            writer.WriteLine($"These {shown.Count} of {_uses.Count:N0} satellites earn most; --json lists them all.");
        }

        _areas.WriteTable(writer);
        _captures.WriteTable(writer);
        _changes.WriteTable(writer);
        writer.WriteLine($"Start     {UtcTime.Exact(instance.Epoch)}");
        writer.WriteLine($"Captured  {Captured:N0} of {Figures.Count(instance.Targets.Length, "target")} "
            + $"({_instance.TargetsInView:N0} in view) in {Figures.Count(schedule.Observations.Length, "observation")}"
            + (plan.Areas.Any(area => area.Share is > 0 and < 1) ? ", counting areas covered in part" : ""));
        _areas.WriteTotals(writer);
        _captures.WriteTotals(writer);
        _changes.WriteTotals(writer);
        var scope = BoundScopes.Of(instance);
        bool isForEvery = scope == BoundScope.EverySchedule;
        writer.WriteLine($"Profit    {Figures.Standing(schedule.Profit, schedule.UpperBound)}"
            + (isForEvery && schedule.Profit >= schedule.UpperBound ? " (proven optimal)" : ""));
        if (!isForEvery && schedule.UpperBound is not null)
        {
            writer.WriteLine("Bound     " + scope switch
            {
                BoundScope.OfferedStares => "for the stares that the search offers; other aims or scans may earn more",
                BoundScope.Cells => "for the cells that stand in for the areas; the profit is that of the footprints",
                _ => "for the cells that stand in for the areas, and the scans offered; other scans may earn more",
            });
        }

        if (run.Bottlenecks.Count > 0)
        {
            writer.WriteLine("Limits    these cost most; each gain is an estimate from the search's prices");
            foreach (var bottleneck in run.Bottlenecks)
            {
                writer.WriteLine(Printable.Of($"          {bottleneck.Change()}: {bottleneck.Estimate()}"));
            }
        }

        writer.WriteLine($"Search    {run.Algorithm}, seed {run.Seed}, {Figures.Count(run.Iterations, "iteration")} "
            + $"in {run.SearchTime.TotalSeconds:0.0#} s ({run.StoppedBy})");
    }

    public void WriteJson(JsonLayout layout)
    {
        var (instance, schedule) = plan;
        _required.WriteJson(layout);
        layout.Number("profit", schedule.Profit);
        ScheduleFile.WriteBound(layout, plan);
        layout.Number("gap", Profits.Gap(schedule.Profit, schedule.UpperBound));
        layout.Number("targets", instance.Targets.Length);
        layout.Number("targetsInView", _instance.TargetsInView);
        layout.Number("targetsCaptured", Captured);
        layout.Number("observations", schedule.Observations.Length);
        _captures.WriteJson(layout);
        plan.Run!.WriteTo(layout);
        layout.List("satellites", _uses, WriteUse);
        _areas.WriteJson(layout);
        _changes.WriteJson(layout);
    }

    private void WriteUse(Utf8JsonWriter json, SatelliteUse use)
    {
        json.WriteString("id", use.Id);
        json.WriteNumber("observations", use.Observations);
        json.WriteNumber("targets", use.Targets);
        json.WriteNumber("profit", use.Profit);
        json.WriteNumber("onS", use.OnS);
        json.WriteIfSet("storageShare"u8, use.StorageShare);
        json.WriteIfSet("energyShare"u8, use.EnergyShare);
        json.WriteIfSet("slewsShare"u8, use.SlewsShare);
        json.WriteIfSet("lowestBatteryWh"u8, use.LowestBatteryWh);
        json.WriteIfSet("finalBatteryWh"u8, use.FinalBatteryWh);
        if (!plan.Instance.Terms.Stations.IsEmpty)
        {
            json.WriteNumber("contacts"u8, use.Contacts);
            json.WriteNumber("finalStored"u8, use.FinalStored);
        }
    }

    private static Table TableOf(List<SatelliteUse> uses)
    {
        var table = new Table().Border(TableBorder.Horizontal).AddColumn(new TableColumn("Satellite").Padding(0, 0));
        string[] headings = ["Obs.", "Targets", "Profit", "On (s)", "Storage", "Energy", "Slews", "Lowest Wh"];
        foreach (var heading in uses.Exists(use => use.Battery is not null) ? headings : headings[..^1])
        {
            table.AddColumn(new TableColumn(heading).RightAligned().NoWrap().Padding(1, 0, 0, 0));
        }

        foreach (var use in uses)
        {
            string[] cells =
            [
                Printable.Of(use.Id), $"{use.Observations:N0}", $"{use.Targets:N0}", Figures.Amount(use.Profit),
                $"{use.OnS:N0}", Percent(use.StorageShare), Percent(use.EnergyShare), Percent(use.SlewsShare),
                use.LowestBatteryWh is { } lowestWh ? $"{lowestWh:N1}" : "-",
            ];

            // As Text, since a bare string would be read as markup.
            table.AddRow(cells.Take(table.Columns.Count).Select(cell => new Text(cell)));
        }

        return table;

        static string Percent(double? share) => share is null ? "-" : $"{share:0%}";
    }
}
