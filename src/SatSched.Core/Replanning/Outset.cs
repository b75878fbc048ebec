using System.Collections.Immutable;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;

namespace SatSched.Core.Replanning;

/// <summary>What history and the frozen part leave to one satellite's new observations and contacts.</summary>
internal sealed class Outset
{
    public Outset(Instance instance, int index)
    {
        var (satellite, replan) = (instance.Satellites[index], instance.Terms.Replan);
        (BatteryWh, Stored) = (satellite.InitialBatteryWh ?? satellite.BatteryWh ?? 0, satellite.InitialStorage);
        if (replan is null)
        {
            return;
        }

        var facts = new Timeline(
            instance,
            index,
            replan.Observations.Where(each => each.Frozen && each.Satellite == satellite.Id).Index(),
            replan.Contacts.Where(each => each.Frozen && each.Satellite == satellite.Id));
        var last = facts.Observations.LastOrDefault();
        double? lastEndS = last?.EndS ?? facts.Handover?.LastEndS;
        double contactEndS = facts.AllContacts.Select(each => each.EndS).DefaultIfEmpty(FirstObservationS).Max();
        FreeS = last?.EndS ?? facts.FirstTurnS ?? FreeS;
        (RollDeg, Sight) = (last?.RollDeg ?? facts.Handover?.RollDeg ?? 0, facts.SightAfter(last));
        StoredAtS = Math.Max(replan.FreezeS, FreeS);
        FirstObservationS = Math.Max(StoredAtS, contactEndS + satellite.ContactGapS ?? 0);
        FirstContactS = Math.Max(Math.Max(replan.FreezeS, contactEndS), lastEndS + satellite.ContactGapS ?? 0);
        if (facts.Battery is { } battery && RecoveredS(battery, satellite, instance) is { } recoveredS)
        {
            // A use that draws nothing meets no other check of the battery.
            FirstContactS = Math.Max(FirstContactS, satellite.DownlinkW == 0 ? recoveredS : 0);
            FirstObservationS = Math.Max(FirstObservationS, satellite.ImagingW + satellite.SlewW == 0 ? recoveredS : 0);
        }

        Contacts = facts.AllContacts.RemoveAll(each => each.EndS <= Math.Max(0, FreeS));
        (BatteryWh, Stored) = (facts.Battery?.WhAt(FreeS) ?? 0, facts.Recorder.At(StoredAtS).Stored);
        Orbits = facts.OrbitUses.ToImmutableDictionary(use => use.Orbit);
    }

    /// <summary>From then on it may turn. Without a limit, a rolling satellite is at its first roll in time.</summary>
    public double FreeS { get; } = double.NegativeInfinity;

    /// <summary>A rolling satellite's roll then.</summary>
    public double RollDeg { get; }

    /// <summary>An agile satellite's line of sight then, in inertial axes. Null if it follows nadir.</summary>
    public Vector? Sight { get; }

    /// <summary>The battery's level then. It may be a little below zero.</summary>
    public double BatteryWh { get; }

    public double FirstObservationS { get; } = double.NegativeInfinity;

    public double FirstContactS { get; } = double.NegativeInfinity;

    /// <summary>A time after which only new observations fill the recorder.</summary>
    public double StoredAtS { get; }

    /// <summary>What it holds then, which may be more than its capacity.</summary>
    public double Stored { get; }

    /// <summary>Those that go on after it may turn, in order.</summary>
    public ImmutableArray<Contact> Contacts { get; } = [];

    /// <summary>What is used already, by the orbit's number.</summary>
    public ImmutableDictionary<int, OrbitUse> Orbits { get; } = [];

    /// <summary>From when on an idle battery keeps its rule; the horizon's end if never, and null if always.</summary>
    private static double? RecoveredS(BatteryCurve battery, Satellite satellite, Instance instance)
    {
        double endS = instance.Terms.HorizonS!.Value;
        return !Verifier.AtMost(satellite.FinalBatteryWh, battery.FinalWh) ? endS
            : battery.FlatAfter(0) is null ? null
            : Boundary.Between(endS, 0, Verifier.Tolerance, IsSoundFrom).InsideS;

        bool IsSoundFrom(double timeS) => battery.FlatAfter(timeS) is null && battery.WhAt(timeS) >= 0;
    }
}
