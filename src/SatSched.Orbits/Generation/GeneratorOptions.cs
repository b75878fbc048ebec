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

    /// <summary>Polygons, on top of the <see cref="Targets"/>.</summary>
    public int Areas { get; init; }

    /// <summary>With any, each satellite has a small recorder and a downlink.</summary>
    public int Stations { get; init; }

    public int Outages { get; init; }

    /// <summary>The mean of an invented forecast. 0 is a clear sky.</summary>
    public double CloudPercent { get; init; }

    public TargetWorth Worth { get; init; }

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

    /// <exception cref="InputException">A count, the swath or the cloud is out of range.</exception>
    public void Check()
    {
        CheckCount("satellites", Satellites, 1, Scenario.MaxSatellites);
        CheckCount("areas", Areas, 0, Scenario.MaxAreas);
        CheckCount("targets", Targets, Areas > 0 ? 0 : 1, Scenario.MaxTargets - Areas);
        CheckCount("stations", Stations, 0, Scenario.MaxStations);
        CheckCount("outages", Outages, 0, Scenario.MaxOutages);
        string? cause = this switch
        {
            { SwathKm: not 0, Pointing: FleetPointing.Roll } =>
                "only agile satellites have a swath; make the pointing agile or mixed",
            { SwathKm: 0, Areas: > 0, Pointing: not FleetPointing.Roll } =>
                "agile satellites need a swath to image areas",
            _ => SatelliteFields.Swath.Bounds.FaultOf("the swath", SwathKm)
                ?? new Bounds(0, 100).FaultOf("the cloud", CloudPercent),
        };
        if (cause is not null)
        {
            throw new InputException(null, null, cause);
        }
    }

    private static void CheckCount(string things, int count, int least, int most)
    {
        if (count < least || count > most)
        {
            throw new InputException(
                null, null, Invariant($"the number of {things} is {count} and must be from {least} to {most}"));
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

internal enum TargetWorth
{
    /// <summary>A target earns its priority, less what cloud takes.</summary>
    Fixed,

    /// <summary>Some decay, lose with the angle, have limits on angle and cloud, or are wanted again.</summary>
    Varying,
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

    /// <summary>Only the time to turn.</summary>
    None,
}
