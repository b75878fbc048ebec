using SatSched.Core;
using SatSched.Core.Fields;
using static System.FormattableString;

namespace SatSched.Orbits.Generation;

/// <summary>What scenario to invent. A null setting follows from the size and the area.</summary>
internal sealed record GeneratorOptions
{
    /// <summary>Up to this many targets lie in one region unless an area is given.</summary>
    public const int RegionalTargets = 1000;

    public required int Satellites { get; init; }

    public required int Targets { get; init; }

    public long Seed { get; init; } = 1;

    public double Hours { get; init; } = 24;

    public Layout Layout { get; init; }

    public Area? Area { get; init; }

    /// <summary>By default any light for a region, as in the paper, and daylight for the world.</summary>
    public double? MinSunElevationDeg { get; init; }

    /// <summary>By default storage over the horizon for a region, and loose limits for the world.</summary>
    public Limits? Limits { get; init; }

    public FleetPointing Pointing { get; init; }

    /// <summary>Of each agile satellite.</summary>
    public double SwathKm { get; init; }

    /// <inheritdoc cref="Horizon.TimeStepS"/>
    public double? TimeStepS { get; init; }

    /// <inheritdoc cref="Horizon.MaxObservations"/>
    public int? MaxObservations { get; init; }

    /// <exception cref="InputException">A count or the swath is out of range.</exception>
    public void Check()
    {
        CheckCount("satellites", Satellites, Scenario.MaxSatellites);
        CheckCount("targets", Targets, Scenario.MaxTargets);
        string? cause = SwathKm != 0 && Pointing == FleetPointing.Roll
            ? "only agile satellites have a swath; make the pointing agile or mixed"
            : SatelliteFields.Swath.Bounds.FaultOf("the swath", SwathKm);
        if (cause is not null)
        {
            throw new InputException(null, null, cause);
        }
    }

    private static void CheckCount(string things, int count, int most)
    {
        if (count < 1 || count > most)
        {
            throw new InputException(
                null, null, Invariant($"the number of {things} is {count} and must be from 1 to {most}"));
        }
    }
}

internal enum FleetPointing
{
    Roll,
    Agile,

    /// <summary>Agile and rolling satellites in turn.</summary>
    Mixed,
}

internal enum Layout
{
    /// <summary>Evenly over the area.</summary>
    Scattered,

    /// <summary>Around centres of unequal weight, as towns lie.</summary>
    Clustered,
}

internal enum Area
{
    /// <summary>About 2,800 km each way, at middle latitudes.</summary>
    Region,

    World,
}

/// <summary>Which of a satellite's resources run out. An agile one has no limit on energy in an orbit.</summary>
internal enum Limits
{
    /// <summary>Storage over the whole horizon, and energy in each orbit.</summary>
    Storage,

    /// <summary>Storage and energy in each orbit, enough for some minutes of imaging.</summary>
    Loose,

    /// <summary>Storage and energy in each orbit, enough for a few targets.</summary>
    Tight,

    /// <summary>The number of observations in each orbit.</summary>
    Observations,

    /// <summary>A battery that holds about a dozen observations, and regains a few in each orbit.</summary>
    Battery,
}
