using System.Collections.Immutable;
using SatSched.Core.Propagation;

namespace SatSched.Core;

/// <summary>A whole scheduling problem. Immutable, and checked when it is made.</summary>
public sealed class Instance
{
    private readonly Lazy<Trajectory?>[] _trajectories;

    /// <summary>A problem whose windows are known.</summary>
    /// <exception cref="InputException">A figure is out of range, or an id is blank or repeated.</exception>
    public Instance(
        string name,
        DateTimeOffset epoch,
        ImmutableArray<Satellite> satellites,
        ImmutableArray<Target> targets,
        ImmutableArray<Window> windows)
        : this(name, epoch, satellites, targets, windows, PlanTerms.None)
    {
    }

    internal Instance(
        string name,
        DateTimeOffset epoch,
        ImmutableArray<Satellite> satellites,
        ImmutableArray<Target> targets,
        ImmutableArray<Window> windows,
        PlanTerms terms)
    {
        Name = name;
        Epoch = epoch;
        Satellites = satellites;
        Targets = targets;
        Windows = windows;
        Terms = terms;
        Areas = [.. Enumerable.Range(0, targets.Length).Where(index => targets[index].IsArea)];
        _trajectories = [.. satellites.Select(satellite => new Lazy<Trajectory?>(() =>
            NeedsTrajectory(satellite) && satellite.Elements is { } elements && terms.HorizonS is { } lengthS
                ? Trajectory.Of(elements, epoch, lengthS)
                : null))];
        InstanceChecks.Check(this);
        FlightChecks.Check(this);
    }

    /// <summary>What schedules and reports call it.</summary>
    public string Name { get; }

    /// <summary>The instant from which all times are counted.</summary>
    public DateTimeOffset Epoch { get; }

    /// <summary>The fleet.</summary>
    public ImmutableArray<Satellite> Satellites { get; }

    /// <summary>Those without a window too.</summary>
    public ImmutableArray<Target> Targets { get; }

    /// <summary>In any order.</summary>
    public ImmutableArray<Window> Windows { get; }

    internal PlanTerms Terms { get; }

    /// <summary>The places of the targets that are areas.</summary>
    internal ImmutableArray<int> Areas { get; }

    /// <summary>Whether the satellite's rules can be checked only by flying its orbit.</summary>
    internal bool NeedsTrajectory(Satellite satellite) =>
        satellite.IsAgile || satellite.BatteryWh is not null || !Areas.IsEmpty;

    /// <summary>Set for each satellite that needs one.</summary>
    internal Trajectory? TrajectoryOf(int satellite) => _trajectories[satellite].Value;

    /// <summary>The latest that a stare at an agile window's target may start.</summary>
    internal double LastStartS(in Window window) =>
        window.EndS - (Terms.AgileStepS * Terms.StareSteps(Satellites[window.Satellite], Targets[window.Target]));
}
