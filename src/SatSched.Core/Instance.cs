using System.Collections.Immutable;

namespace SatSched.Core;

/// <summary>A whole scheduling problem. Immutable, and checked when it is made.</summary>
public sealed class Instance
{
    /// <summary>A problem whose windows are known.</summary>
    /// <exception cref="InputException">A figure is out of range, or an id is blank or repeated.</exception>
    public Instance(
        string name,
        DateTimeOffset epoch,
        ImmutableArray<Satellite> satellites,
        ImmutableArray<Target> targets,
        ImmutableArray<Window> windows)
    {
        Name = name;
        Epoch = epoch;
        Satellites = satellites;
        Targets = targets;
        Windows = windows;
        InstanceChecks.Check(this);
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
}
