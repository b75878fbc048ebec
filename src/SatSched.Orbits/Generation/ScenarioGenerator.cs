using System.Collections.Immutable;
using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Orbits.Generation;

/// <summary>Seeded scenarios: invented orbits and targets, put through the real window search.</summary>
internal static class ScenarioGenerator
{
    public static readonly DateTimeOffset Epoch = new(2026, 4, 14, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Each has a stream of its own, so that changing one moves no other. Add to the end only.</summary>
    private enum Draw
    {
        Fleet,
        Targets,
        Agility,
        Stations,
        Outages,
        Clouds,
        Worth,
    }

    public static Instance Generate(GeneratorOptions options, int threads, CancellationToken cancellation) =>
        Invent(options).ToInstance(_ => { }, threads, cancellation);

    public static Scenario Invent(GeneratorOptions options)
    {
        options.Check();
        var area = options.Area ?? (options.Targets <= GeneratorOptions.RegionalTargets ? Area.Region : Area.World);
        var (usualLimits, usualSunDeg) =
            area == Area.Region ? (Limits.Storage, Horizon.AnyLight) : (Limits.Loose, Horizon.Daylight);
        var horizon = new Horizon(Epoch, options.Hours, options.MinSunElevationDeg ?? usualSunDeg)
        {
            TimeStepS = options.TimeStepS,
            MaxObservations = options.MaxObservations,
        };
        horizon.Check();
        var fleet = FleetOf(options, options.Limits ?? usualLimits, horizon);
        var (stationDice, outageDice) = (DiceOf(options, Draw.Stations), DiceOf(options, Draw.Outages));
        ImmutableArray<Station> stations =
            [.. Enumerable.Range(1, options.Stations)
                .Select(number => InventedSurroundings.Station(number, stationDice))];
        string[] ids = [.. fleet.Select(each => each.Satellite.Id), .. stations.Select(each => each.Id)];
        string kind = options.Pointing == FleetPointing.Roll ? "" : $"-{options.Pointing.Word()}";
        return new Scenario(
            Invariant($"generated{kind}-{options.Satellites}x{options.Targets + options.Areas}-seed-{options.Seed}"),
            fleet,
            TargetsOf(options, area),
            horizon)
        {
            Stations = stations,
            Outages = [.. Enumerable.Range(0, options.Outages)
                .Select(_ => InventedSurroundings.Outage(ids, horizon, outageDice))],
            Clouds = options.CloudPercent > 0
                ? InventedSurroundings.Clouds(options.CloudPercent, area, horizon, DiceOf(options, Draw.Clouds))
                : null,
        };
    }

    private static Dice DiceOf(GeneratorOptions options, Draw draw) => new(options.Seed, (int)draw);

    private static ImmutableArray<Spacecraft> FleetOf(GeneratorOptions options, Limits limits, Horizon horizon)
    {
        var (fleetDice, agileDice) = (DiceOf(options, Draw.Fleet), DiceOf(options, Draw.Agility));
        return [.. Enumerable.Range(1, options.Satellites)
            .Select(number => InventedFleet.Invent(number, limits, horizon, fleetDice))
            .Select((spacecraft, index) =>
                options.Pointing == FleetPointing.Agile || (options.Pointing == FleetPointing.Mixed && index % 2 == 0)
                    ? InventedFleet.MadeAgile(spacecraft, options.SwathKm, scans: options.Areas > 0, agileDice)
                    : spacecraft)
            .Select((spacecraft, index) =>
                options.Stations > 0 ? InventedFleet.WithDownlink(spacecraft, index) : spacecraft)];
    }

    private static ImmutableArray<Target> TargetsOf(GeneratorOptions options, Area area)
    {
        var places = new InventedTargets(
            options.Targets > 0 ? options.Targets : options.Areas, area, options.Layout, DiceOf(options, Draw.Targets));
        var worthDice = DiceOf(options, Draw.Worth);
        return [.. Enumerable.Range(1, options.Targets).Select(places.Invent)
            .Concat(Enumerable.Range(1, options.Areas).Select(places.InventArea))
            .Select(target =>
                options.Worth == TargetWorth.Varying ? InventedTargets.WithVaryingWorth(target, worthDice) : target)];
    }
}
