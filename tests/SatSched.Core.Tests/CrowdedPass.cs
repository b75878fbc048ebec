using System.Collections.Immutable;
using static SatSched.Core.Tests.Overflight;

namespace SatSched.Core.Tests;

/// <summary>More targets on one pass than a satellite can take, and every way to add one of them to a plan.</summary>
internal static class CrowdedPass
{
    public static Instance Of(Pointing pointing, Random random)
    {
        T OneOf<T>(params T[] values) => values[random.Next(values.Length)];
        var satellite = Agile with
        {
            Pointing = pointing,
            MaxOffNadirDeg = 10,
            SwathKm = OneOf(0, 0, 60),
            SlewRateDegPerS = OneOf(0.3, 1, 3),
            SlewAccelDegPerS2 = OneOf<double?>(null, 0.2),
            SettleS = OneOf(0, 2.5),
            MinOnS = OneOf(0, 0, 8.5),
            MaxOnS = OneOf(9, 30, 30),
            MinLookDeg = OneOf(0, 0, 3),
            LookSide = OneOf(LookSide.Both, LookSide.Both, LookSide.Left),
            Storage = OneOf<double?>(null, null, null, 25),
            StoragePerOrbit = OneOf<double?>(null, null, null, 15),
            MaxObservationsPerOrbit = OneOf<int?>(null, null, null, 1),
            BatteryWh = OneOf<double?>(null, 3),
            ChargeW = OneOf(10, 60),
            IdleW = 1,
            ImagingW = 400,
            SlewW = 150,
        };
        satellite = satellite with { FinalBatteryWh = OneOf(0, 0.8) * satellite.BatteryWh ?? 0 };
        double middleS = OneOf(40, 300, 300, 690);
        var targets = Enumerable.Range(0, 9).Select(number =>
            Beside($"T{number}", middleS + (10 * random.Next(-4, 4)), 40 * random.Next(-2, 3)) with
            {
                DurationS = OneOf(2, 4.5, 4.5, 11),
                Deadline = OneOf<DateTimeOffset?>(null, null, Sample.Epoch.AddSeconds(middleS + 3)),
            });
        var instance = Over(satellite, targets, AnyLight with
        {
            TimeStepS = OneOf<double?>(null, 2.5, 4),
            MaxObservations = OneOf(2, 99, 99),
        });

        // Some strips' windows allow only rolls that the satellite cannot take.
        var windows = instance.Windows.Select(window => pointing == Pointing.Roll && random.Next(20) == 0
            ? window with { MinRollDeg = 50, MaxRollDeg = 60 }
            : window);
        return new("crowded", instance.Epoch, instance.Satellites, instance.Targets, [.. windows], instance.Terms);
    }

    /// <summary>The plan with the window as a new observation, or with any one staying on for it.</summary>
    public static IEnumerable<ImmutableArray<Observation>> Additions(
        Instance instance, ImmutableArray<Observation> plan, Window window)
    {
        var (target, stepS) = (instance.Targets[window.Target], instance.Terms.StepOf(instance.Satellites[0]));
        var longer = plan.Select(host => plan.Replace(host, host with
        {
            StartS = host.Aim is null ? Math.Min(host.StartS, -Up(-window.StartS, stepS)) : host.StartS,
            EndS = Math.Max(host.EndS, Up(host.Aim is null ? window.EndS : host.StartS + target.NeededS, stepS)),
            Targets = host.Targets.Add(target.Id),
        }));
        return longer.Concat(Alone(instance, plan, window).Select(plan.Add));
    }

    public static IEnumerable<Observation> Alone(Instance instance, ImmutableArray<Observation> plan, Window window)
    {
        var (satellite, target) = (instance.Satellites[0], instance.Targets[window.Target]);
        double? stepS = instance.Terms.StepOf(satellite);
        if (satellite.IsAgile)
        {
            double stareS = Up(Math.Max(target.NeededS, satellite.MinOnS), stepS);
            return Range(window.StartS, window.EndS - stareS, stepS!.Value).Select(at => Stare(target, at, stareS));
        }

        // Evenly spaced rolls and starts, and those at which a turn from or to another strip only just fits.
        var slew = Slew.Of(satellite);
        double fromS = -Up(-window.StartS, stepS), toS = Up(window.EndS, stepS);
        double onS = Math.Max(toS - fromS, Up(satellite.MinOnS, stepS));
        double lowDeg = window.RollDeg - (satellite.FovDeg / 2), highDeg = lowDeg + satellite.FovDeg;
        double[] starts = [.. Range(toS - onS, fromS, stepS ?? 2), fromS];
        var edges =
            from other in plan
            from startS in starts
            from side in new[] { -1, 0, 1 }
            let gapS = Math.Max(startS - other.EndS, other.StartS - startS - onS)
            select other.RollDeg + (side * slew.DegreesWithin(gapS));
        return
            from rollDeg in edges.Concat([0, -satellite.MinLookDeg, satellite.MinLookDeg, highDeg])
                .Where(roll => lowDeg <= roll && roll <= highDeg).Concat(Range(lowDeg, highDeg, 1.25)).Distinct()
            let soonest = plan.Select(other => other.EndS + slew.SecondsFor(Math.Abs(other.RollDeg - rollDeg)))
            from startS in starts.Concat(soonest.Where(at => stepS is null && toS - onS < at && at < fromS)).Distinct()
            select new Observation("A", window.Orbit, startS, startS + onS, rollDeg, [target.Id]);
    }

    private static double Up(double timeS, double? stepS) =>
        stepS is { } step ? step * Math.Ceiling((timeS / step) - 1e-9) : timeS;

    private static IEnumerable<double> Range(double first, double last, double step) =>
        Enumerable.Range(0, (int)Math.Floor(((last - first) / step) + 1e-9) + 1).Select(at => first + (at * step));
}
