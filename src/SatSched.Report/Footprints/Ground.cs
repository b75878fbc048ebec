using SatSched.Formats.Output;

namespace SatSched.Report.Footprints;

/// <summary>The shapes of a plan, which the report and the GeoJSON share.</summary>
/// <param name="Footprints">In the schedule's order.</param>
/// <param name="Areas">In the instance's order.</param>
internal sealed record Ground(IReadOnlyList<Footprint> Footprints, IReadOnlyList<AreaGround> Areas)
{
    public static Ground Of(Plan plan) => new(Footprint.OfEach(plan), AreaGround.OfEach(plan));
}
