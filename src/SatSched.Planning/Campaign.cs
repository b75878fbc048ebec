using SatSched.Core;
using SatSched.Orbits;

namespace SatSched.Planning;

/// <summary>What to find the windows of: satellites, places and a stretch of time.</summary>
public sealed class Campaign
{
    /// <summary>What schedules and reports call it.</summary>
    public string Name { get; init; } = "campaign";

    /// <summary>Orbital elements, as TLE or OMM, or ephemerides, as CCSDS OEM.</summary>
    public required string OrbitsFile { get; init; }

    /// <summary>More files of either kind. A satellite that has both is flown by its ephemeris.</summary>
    public IReadOnlyList<string> MoreOrbitsFiles { get; init; } = [];

    /// <summary>A table of the satellites to use and their limits. Null takes all, with typical figures.</summary>
    public string? FleetFile { get; init; }

    /// <summary>The ground stations, in any kind of file that holds targets. Null keeps all data on board.</summary>
    public string? StationsFile { get; init; }

    /// <summary>A table of the times in which satellites and stations do nothing.</summary>
    public string? OutagesFile { get; init; }

    /// <summary>A forecast of cloud: a table, Open-Meteo's JSON or NetCDF-4. Null for a clear sky.</summary>
    public string? CloudsFile { get; init; }

    /// <summary>Points, each with its latitude and longitude, and areas.</summary>
    public required IReadOnlyList<Target> Targets { get; init; }

    /// <summary>When the horizon begins.</summary>
    public required DateTimeOffset Start { get; init; }

    /// <summary>The length of the horizon: 24 unless set.</summary>
    public double Hours { get; init; } = 24;

    /// <summary>The Sun's least height above a target's horizon: 10 unless set, and -90 for radar.</summary>
    public double MinSunElevationDeg { get; init; } = Horizon.Daylight;

    /// <summary>
    /// Every observation starts and ends on a multiple of this many seconds after the start. Unless it is set, agile
    /// satellites keep to whole seconds and rolling ones may use any time.
    /// </summary>
    public double? TimeStepS { get; init; }

    /// <summary>A limit on the observations of the whole fleet.</summary>
    public int? MaxObservations { get; init; }

    /// <summary>An earlier schedule to start from. With a later start, it is history up to then.</summary>
    public string? PreviousFile { get; init; }

    /// <summary>What the previous schedule starts before this stays as it is, and nothing new does.</summary>
    public DateTimeOffset? FreezeUntil { get; init; }

    /// <summary>A table of the previous schedule's observations, numbered from 1, whose images were useless.</summary>
    public string? FailedFile { get; init; }

    /// <summary>
    /// The share of its worth that it costs to take a target from the satellite and orbit that it had: 0.1 unless set.
    /// It steers the search, and is no part of the profit.
    /// </summary>
    public double? ChangeCost { get; init; }
}
