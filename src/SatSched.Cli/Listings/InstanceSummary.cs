using System.Collections.Immutable;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Core.Omissions;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Cli.Listings;

/// <summary>The size of an instance.</summary>
/// <param name="areas">Under any schedule. They say how much of each is in view, which windows do not.</param>
internal sealed class InstanceSummary(Instance instance, ImmutableArray<AreaOutcome> areas) : IListable
{
    public InstanceSummary(Instance instance)
        : this(instance, AreaOutcome.OfEach(instance, new(0, null, [])))
    {
    }

    /// <summary>Points with a window, and areas of which a part is in view.</summary>
    public int TargetsInView { get; } =
        instance.Windows.Select(window => window.Target).Except(instance.Areas).Count()
        + areas.Count(area => area.InViewShare > 0);

    public void WriteText(TextWriter writer)
    {
        writer.WriteLine($"Start     {UtcTime.Exact(instance.Epoch)}");
        writer.WriteLine($"Fleet     {Figures.Count(instance.Satellites.Length, "satellite")}");
        writer.WriteLine($"Targets   {TargetsInView:N0} in view of {instance.Targets.Length:N0}");
        if (!areas.IsEmpty)
        {
            writer.WriteLine($"Areas     {areas.Length:N0} of those targets, with {AreaSummary.SurfaceOf(areas)}, "
                + $"of which {AreaSummary.PercentOf(areas, area => area.InViewShare)} is in view");
        }

        writer.WriteLine($"Windows   {instance.Windows.Length:N0}");
    }

    public void WriteJson(JsonLayout layout)
    {
        layout.Text("epoch", UtcTime.Exact(instance.Epoch));
        layout.Number("satellites", instance.Satellites.Length);
        layout.Number("targets", instance.Targets.Length);
        layout.Number("targetsInView", TargetsInView);
        layout.Number("windows", instance.Windows.Length);
        if (!areas.IsEmpty)
        {
            layout.List("areas", areas, (json, area) =>
            {
                json.WriteString("id"u8, area.Target.Id);
                json.WriteNumber("surfaceKm2"u8, AreaJson.Rounded(area.SurfaceKm2));
                json.WriteNumber("inViewShare"u8, AreaJson.Rounded(area.InViewShare));
            });
        }
    }
}
