using SatSched.Core.Flying;
using static System.FormattableString;

namespace SatSched.Core.Rules;

/// <summary>Each orbit with a new observation keeps to its storage, its energy and its count.</summary>
internal sealed class OrbitBudgetRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown) =>
        from timeline in flown.Timelines
        let observed = timeline.Observations.Where(each => !each.Frozen).Select(each => each.Orbit).ToHashSet()
        from use in timeline.OrbitUses
        where observed.Contains(use.Orbit)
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
