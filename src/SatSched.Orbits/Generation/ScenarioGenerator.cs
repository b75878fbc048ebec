using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Orbits.Generation;

/// <summary>Seeded scenarios: invented orbits and targets, put through the real window search.</summary>
internal static class ScenarioGenerator
{
    public static readonly DateTimeOffset Epoch = new(2026, 4, 14, 0, 0, 0, TimeSpan.Zero);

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

        // Separate streams, so that the fleet does not move the targets, nor its pointing the orbits.
        var fleetDice = new Dice(options.Seed, stream: 0);
        var agileDice = new Dice(options.Seed, stream: 2);
        var places = new InventedTargets(options.Targets, area, options.Layout, new Dice(options.Seed, stream: 1));
        var fleet = Enumerable.Range(1, options.Satellites)
            .Select(number => InventedFleet.Invent(number, options.Limits ?? usualLimits, horizon, fleetDice))
            .Select((spacecraft, index) =>
                options.Pointing == FleetPointing.Agile || (options.Pointing == FleetPointing.Mixed && index % 2 == 0)
                    ? InventedFleet.MadeAgile(spacecraft, options.SwathKm, agileDice)
                    : spacecraft);
        string kind = options.Pointing == FleetPointing.Roll ? "" : $"-{options.Pointing.Word()}";
        return new Scenario(
            Invariant($"generated{kind}-{options.Satellites}x{options.Targets}-seed-{options.Seed}"),
            [.. fleet],
            [.. Enumerable.Range(1, options.Targets).Select(places.Invent)],
            horizon);
    }
}
