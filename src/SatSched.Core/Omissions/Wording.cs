using System.Collections.Immutable;
using SatSched.Core.Flying;
using static System.FormattableString;

namespace SatSched.Core.Omissions;

/// <summary>Puts reasons into sentences. Observations are numbered from 1, as in the schedule's table.</summary>
internal sealed class Wording(Instance instance, Timeline[] timelines, Schedule schedule)
{
    private const int MostNamed = 4;

    public static string Unseen(Target target)
    {
        string satellite = target.Sensor is null ? "satellite" : $"satellite with the sensor '{target.Sensor}'";
        string subject = target is { Earliest: null, Deadline: null } ? "It" : "Within its times, it";
        return target.NoWindow switch
        {
            Reason.NeverInView => $"No {satellite} passes near enough to image it during the plan.",
            Reason.OnlyInDarkness => $"{subject} is in view only while the Sun is too low.",
            Reason.OutsideItsTimes => "It is in view only before its earliest time or after its deadline.",
            Reason.NoSensor => $"The plan has no {satellite}.",
            _ => "The instance has no window for it.",
        };
    }

    public static string Done(Target target) => "An earlier plan has captured it"
        + (target.RepeatH is null ? "." : ", and this one has no window in a later period of its repeatH.");

    /// <summary>By a target's id, a sentence on the frozen observation that was made for it in vain.</summary>
    public static Dictionary<string, string> Spoilt(Schedule schedule)
    {
        Dictionary<string, string> sentences = [];
        foreach (var (index, observation) in schedule.Observations.Index())
        {
            foreach (string id in observation.Failed ? observation.Targets : observation.Lost)
            {
                sentences[id] = observation.Failed
                    ? Invariant($"Its image from observation {index + 1} failed. ")
                    : Invariant($"Observation {index + 1} is frozen, and no longer captures it. ");
            }
        }

        return sentences;
    }

    public static string Uncovered(IEnumerable<LeftShare> left) => "Of its surface, "
        + string.Join("; ", left.Select(part => $"{Percent(part.Share)} {Lacks(part.Reason)}")) + ".";

    /// <summary>Only nothing is 0%, and only the whole is 100%.</summary>
    public static string Percent(double share) => share switch
    {
        > 0 and < 0.001 => "<0.1%",
        > 0.999 and < 1 => ">99.9%",
        _ => Invariant($"{100 * share:0.#}%"),
    };

    /// <summary>For a table's column. Some reasons' own names say too little.</summary>
    public static string Brief(Reason reason) => reason switch
    {
        Reason.RollRange => "beyond the roll",
        Reason.OnTime => "too long",
        Reason.Observation => "satellite busy",
        Reason.Storage => "recorder full",
        Reason.StoragePerOrbit => "orbit's storage",
        Reason.EnergyPerOrbit => "orbit's energy",
        Reason.ObservationsPerOrbit => "orbit's count",
        Reason.Battery => "battery too low",
        Reason.MaxObservations => "fleet's count",
        Reason.TimeStep => "off the time step",
        Reason.OffNadir => "out of view",
        Reason.Angle => "angle too wide",
        Reason.Cloud => "too cloudy",
        Reason.Outage => "satellite outage",
        Reason.Contact => "in a contact",
        Reason.Frozen => "before the freeze",
        Reason.Done => "done earlier",
        _ => reason.Word().Replace('-', ' '),
    };

    /// <summary>What is to be said of a part of an area that is left for this reason.</summary>
    public static string Lacks(Reason reason) => reason switch
    {
        Reason.NeverInView => "is never in view",
        Reason.OnlyInDarkness => "is in view only while the Sun is too low",
        Reason.OutsideItsTimes => "is in view only outside the area's times",
        Reason.NoSensor => "needs a sensor that no satellite has",
        Reason.OnTime or Reason.TimeStep => "is in view, but no observation fits the time step and maxOnS",
        Reason.Observation => "is in view, but the satellite is busy imaging or turning",
        Reason.Angle => "is in view only at too wide an angle",
        Reason.Cloud => "is in view only under too much cloud",
        Reason.Outage => "is in view, but the satellite has an outage",
        Reason.Contact => "is in view, but the satellite is in contact with a station",
        Reason.Frozen => "is in view only while the plan is frozen",
        Reason.Storage => "is in view, but the satellite's recorder is full",
        Reason.StoragePerOrbit => "is in view, but the orbit's storage is full",
        Reason.EnergyPerOrbit => "is in view, but the orbit's energy is spent",
        Reason.ObservationsPerOrbit => "is in view, but the orbit has its limit of observations",
        Reason.MaxObservations => "is in view, but the fleet has its limit of observations",
        Reason.Battery => "is in view, but the battery would run short",
        Reason.ZeroPriority => "would fit, but the priority is 0",
        _ => "would fit, place by place, but the search did not add it",
    };

    /// <param name="host">The index of an agile observation that could list the target too.</param>
    public static string Listable(int host, Reason reason) =>
        Invariant($"Observation {host + 1} covers it, so it {Fits(reason)}");

    public string InView(Window window, Obstacle obstacle, ImmutableArray<int> observations)
    {
        var (satellite, target) = (instance.Satellites[window.Satellite], instance.Targets[window.Target]);
        var epoch = instance.Epoch.UtcDateTime;
        var (limit, used, needed) = obstacle.Shortfall.GetValueOrDefault();
        int orbit = obstacle.Orbit;
        return Invariant($"Its best window ({satellite.Id}, {epoch.AddSeconds(window.StartS):yyyy-MM-dd HH:mm:ss} ")
            + (satellite.IsAgile
                ? Invariant($"to {epoch.AddSeconds(window.EndS):HH:mm:ss} UTC) ")
                : Invariant($"UTC, roll {window.RollDeg:0.##}°) "))
            + obstacle.Reason switch
            {
                Reason.RollRange => "is captured by no roll that both the satellite and the target allow.",
                Reason.OffNadir => "has no free start at which the satellite's orbit puts it in view and in the light.",
                Reason.OnTime => (satellite.IsAgile ? "needs a stare of " : "lasts ")
                    + Invariant($"{needed:0.###} s, and the sensor may stay on for {limit:0.###} s."),
                Reason.TimeStep => "is captured by no observation that starts and ends on the time step of "
                    + Invariant($"{instance.Terms.StepOf(satellite)} s, within the horizon and maxOnS."),
                Reason.Observation when satellite.IsAgile => Crowding(window, observations, obstacle.FromNadir),
                Reason.Observation when observations.IsEmpty =>
                    "leaves too little time to slew and settle from where the earlier plan left the satellite.",
                Reason.Frozen => "is too early: what is frozen or was planned earlier holds the satellite until "
                    + Invariant($"{epoch.AddSeconds(OpenS(window)):yyyy-MM-dd HH:mm:ss} UTC."),
                Reason.Done => "lies in a period in which an earlier plan has captured it.",
                Reason.Observation => Clash(window, observations),
                Reason.Angle => Invariant($"sees it {needed:0.##}° off nadir at best, ")
                    + (limit == target.MaxOffNadirDeg
                        ? Invariant($"and the target allows {limit:0.##}°.")
                        : Invariant($"and from {limit:0.##}° it is worth nothing.")),
                Reason.Cloud when needed > limit =>
                    Invariant($"has {needed:0.#}% cloud at best, and the target allows {limit:0.#}%."),
                Reason.Cloud => "has 100% cloud, so an image would be worth nothing.",
                Reason.Outage => "falls into an outage of the satellite.",
                Reason.Contact => $"is taken up by the contact with {StationNear(window)}, and the gap around it.",
                Reason.Storage when !timelines[window.Satellite].Contacts.IsEmpty => Invariant(
                    $"would overfill the recorder, which holds {limit}, by {Math.Max(0.001, obstacle.Excess):0.###}."),
                Reason.Storage => Lack("storage", "the satellite"),
                Reason.StoragePerOrbit => Lack("storage", Invariant($"orbit {orbit}")),
                Reason.EnergyPerOrbit => Lack("energy", Invariant($"orbit {orbit}")),
                Reason.ObservationsPerOrbit =>
                    Invariant($"is in orbit {orbit}, which has reached its limit of observations, {limit}."),
                Reason.MaxObservations =>
                    Invariant($"needs an observation of its own, and the fleet has reached its limit, {limit}."),
                Reason.Battery =>
                    Invariant($"would leave the battery about {Math.Max(0.01, obstacle.Excess):0.##} Wh short."),
                var other => Fits(other),
            };

        string Lack(string resource, string owner) => Invariant(
            $"needs {needed:0.###} of {resource}, and {owner} has {Math.Max(0, limit - used):0.###} left of {limit}.");
    }

    private static string Fits(Reason reason) => reason == Reason.ZeroPriority
        ? "would fit, but its priority is 0."
        : "would fit; the search ended without adding it.";

    private double OpenS(Window window) => instance.OutsetOf(window.Satellite).FirstObservationS;

    private string Crowding(Window window, ImmutableArray<int> observations, bool fromNadir)
    {
        string origin = timelines[window.Satellite].Handover?.Sight is null ? "nadir" : "the earlier plan's last aim";
        string named = observations switch
        {
            [] => "",
            [var only] => Invariant($"observation {only + 1} and the turn to or from it"),
            [var first, .., var last] => (observations.Length > MostNamed
                    ? Invariant($"the satellite's {observations.Length} observations from {first + 1} to {last + 1}")
                    : Invariant($"observations {string.Join(", ", observations[..^1].Select(index => index + 1))} ")
                        + Invariant($"and {last + 1}"))
                + " and the turns to and from them",
        };
        return !fromNadir ? $"is taken up by {named}."
            : $"is taken up by the first turn from {origin}{(observations.IsEmpty ? "" : $", and by {named}")}.";
    }

    private string StationNear(Window window) => timelines[window.Satellite].Contacts
        .MinBy(contact => Math.Max(contact.StartS - window.EndS, window.StartS - contact.EndS))!.Station;

    private string Clash(Window window, ImmutableArray<int> observations)
    {
        var overlapping = observations.Where(index =>
            schedule.Observations[index].StartS < window.EndS && window.StartS < schedule.Observations[index].EndS);
        return overlapping.Any() ? $"overlaps {Named(overlapping)}."
            : observations is [var only]
                ? "leaves too little time to slew and settle "
                    + $"{(schedule.Observations[only].StartS <= window.StartS ? "after" : "before")} {Named([only])}."
                : $"leaves too little time to slew and settle between {Named(observations)}.";
    }

    private string Named(IEnumerable<int> observations) => string.Join(
        " and ",
        observations.Select(index =>
            Invariant($"observation {index + 1} (roll {schedule.Observations[index].RollDeg:0.##}°)")));
}
