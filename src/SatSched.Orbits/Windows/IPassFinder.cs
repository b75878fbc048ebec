using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Propagation;

namespace SatSched.Orbits.Windows;

/// <summary>Decides when one satellite can image the targets that it passes.</summary>
internal interface IPassFinder
{
    static IPassFinder For(
        Satellite satellite, OrbitPath path, ImmutableArray<Target> targets, TargetGrid grid, Horizon horizon) =>
        satellite.IsAgile
            ? new AgilePassFinder(satellite, path, targets, grid, horizon)
            : new RollingPassFinder(satellite, path, targets, grid, horizon);

    /// <summary>Adds the arc's passes in no particular order. Each pass belongs to just one arc.</summary>
    void Find(Arc arc, List<Pass> passes);
}
