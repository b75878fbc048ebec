using SatSched.Core.Flying;
using static System.FormattableString;

namespace SatSched.Core.Rules;

/// <summary>Each orbit keeps to its storage, its energy and its count of observations.</summary>
internal sealed class OrbitBudgetRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
        from timeline in flown.Timelines
        from use in OrbitUse.Of(timeline.Satellite, timeline.Observations)
        from violation in Check(timeline.Satellite, use)
        select violation;

    private static IEnumerable<Violation> Check(Satellite satellite, OrbitUse use)
    {
        string at = Invariant($"satellite '{satellite.Id}' orbit {use.Orbit}");
        double? energy = satellite.IsAgile ? null : satellite.EnergyPerOrbit;
        int? observations = satellite.MaxObservationsPerOrbit;
        return
        [
            .. Violation.IfOver(Rule.Storage, at, use.Storage, "storagePerOrbit", satellite.StoragePerOrbit),
            .. Violation.IfOver(Rule.Energy, at, use.Energy, "energyPerOrbit", energy),
            .. Violation.IfOver(Rule.Slews, at, use.Observations, "maxObservationsPerOrbit", observations),
        ];
    }
}
