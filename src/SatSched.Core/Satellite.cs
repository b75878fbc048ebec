using SatSched.Core.Ephemerides;
using SatSched.Core.Propagation;

namespace SatSched.Core;

/// <summary>What one satellite's sensor, attitude control and resources can do. A null limit is no limit.</summary>
public sealed record Satellite
{
    /// <summary>Unique among the satellites.</summary>
    public required string Id { get; init; }

    /// <summary>The sensor's whole field of view across the track.</summary>
    public required double FovDeg { get; init; }

    /// <summary>The furthest roll to either side.</summary>
    public required double MaxRollDeg { get; init; }

    /// <summary>How fast it turns.</summary>
    public required double SlewRateDegPerS { get; init; }

    /// <summary>The pause between two observations, on top of the slew.</summary>
    public required double SettleS { get; init; }

    /// <summary>The longest single observation.</summary>
    public required double MaxOnS { get; init; }

    /// <summary>What a second of imaging takes, in any unit.</summary>
    public double StoragePerS { get; init; } = 1;

    /// <summary>What a second of imaging takes, in any unit.</summary>
    public double EnergyPerS { get; init; } = 1;

    /// <summary>What a degree of slew takes.</summary>
    public double EnergyPerDeg { get; init; }

    /// <summary>The recorder's capacity. Without contacts, it must last the whole horizon.</summary>
    public double? Storage { get; init; }

    /// <summary>Storage in each orbit.</summary>
    public double? StoragePerOrbit { get; init; }

    /// <summary>Energy in each orbit.</summary>
    public double? EnergyPerOrbit { get; init; }

    /// <summary>Switch-ons in each orbit.</summary>
    public int? MaxObservationsPerOrbit { get; init; }

    /// <summary>The kind of sensor, in the user's own word, such as "optical" or "radar".</summary>
    public string? Sensor { get; init; }

    /// <summary>An agile satellite has no use for a field of view, a roll range or energy by the orbit.</summary>
    public Pointing Pointing { get; internal init; }

    /// <summary>How fast a turn gathers and loses speed. Null turns at the full rate at once.</summary>
    public double? SlewAccelDegPerS2 { get; init; }

    /// <summary>The shortest observation.</summary>
    public double MinOnS { get; init; }

    /// <summary>The least roll to either side, as a radar needs.</summary>
    public double MinLookDeg { get; init; }

    /// <summary>Where a rolling satellite may look.</summary>
    public LookSide LookSide { get; init; }

    /// <summary>The widest angle between nadir and an agile satellite's aim.</summary>
    internal double MaxOffNadirDeg { get; init; } = 30;

    /// <summary>The width of ground that an agile satellite images; 0 for the aim alone.</summary>
    internal double SwathKm { get; init; }

    /// <summary>The fastest that an agile satellite's aim may move over the ground; 0 if it only stares.</summary>
    internal double ScanKmPerS { get; init; }

    /// <summary>The battery's usable capacity. Without it, the other figures of power do not apply.</summary>
    internal double? BatteryWh { get; init; }

    /// <summary>Null for a full battery.</summary>
    internal double? InitialBatteryWh { get; init; }

    /// <summary>The least level at the horizon's end.</summary>
    internal double FinalBatteryWh { get; init; }

    /// <summary>Gained outside the Earth's shadow.</summary>
    internal double ChargeW { get; init; }

    /// <summary>Drawn at all times.</summary>
    internal double IdleW { get; init; }

    /// <summary>Drawn while the sensor is on.</summary>
    internal double ImagingW { get; init; }

    /// <summary>Drawn during the turn and settling that end at each observation's start.</summary>
    internal double SlewW { get; init; }

    /// <summary>Drawn in a contact.</summary>
    internal double DownlinkW { get; init; }

    /// <summary>What the recorder holds at the horizon's start.</summary>
    internal double InitialStorage { get; init; }

    /// <summary>The storage that a second of contact frees. Null if it cannot downlink.</summary>
    internal double? DownlinkPerS { get; init; }

    /// <summary>The least time between a contact and an observation. Null if it can do both at once.</summary>
    internal double? ContactGapS { get; init; }

    /// <summary>Whether cloud takes nothing from its images, as with a radar.</summary>
    internal bool SeesThroughCloud { get; init; }

    internal bool IsAgile => Pointing == Pointing.Agile;

    /// <summary>Whether an observation can capture a target that it does not stare at.</summary>
    internal bool ReachesBeyondAim => IsAgile && (SwathKm > 0 || ScanKmPerS > 0);

    /// <summary>Its own need of light, in place of the plan's. Where the orbit is flown, whichever applied.</summary>
    internal double? MinSunElevationDeg { get; init; }

    /// <summary>The orbit that gave its windows, from which its ground track can be drawn.</summary>
    internal ElementSet? Elements { get; init; }

    /// <summary>In place of elements.</summary>
    internal Ephemeris? Ephemeris { get; init; }

    internal IOrbit? Orbit => (IOrbit?)Ephemeris ?? Elements;
}
