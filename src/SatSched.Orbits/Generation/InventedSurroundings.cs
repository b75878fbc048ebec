using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Worth;
using static System.FormattableString;

namespace SatSched.Orbits.Generation;

/// <summary>Random stations, outages and cloud.</summary>
internal static class InventedSurroundings
{
    private const int GridDeg = 3;
    private const double StepS = 6 * 3600;

    /// <summary>Every second one lies in the Arctic, where polar orbits meet and must share its antenna.</summary>
    /// <param name="number">From 1.</param>
    public static Station Station(int number, Dice dice) => new()
    {
        Id = Invariant($"G{number}"),
        LatDeg = Math.Round(number % 2 == 1 ? dice.Between(67, 79) : dice.Between(-55, 55), 2),
        LonDeg = Math.Round(dice.Between(-180, 180), 2),
        SetupS = dice.OneOf(30, 60),
    };

    /// <summary>Of one to three hours, for one of the ids.</summary>
    public static Outage Outage(IReadOnlyList<string> ids, Horizon horizon, Dice dice)
    {
        var from = horizon.Start.AddMinutes(Math.Floor(dice.Between(0, 60 * horizon.Hours)));
        return new(ids[dice.Below(ids.Count)], from, from.AddHours(dice.OneOf(1, 2, 3)));
    }

    /// <summary>Waves that drift east, on a grid that reaches beyond every target.</summary>
    public static CloudForecast Clouds(double meanPercent, Area area, Horizon horizon, Dice dice)
    {
        var box = Box.Of(area);
        ImmutableArray<double> timesS =
            [.. Enumerable.Range(0, (int)Math.Ceiling(horizon.LengthS / StepS) + 1).Select(step => step * StepS)];
        var waves = Enumerable.Range(0, 4)
            .Select(_ => (East: 4 + dice.Below(16), North: dice.Between(-20, 20), Phase: dice.Between(0, 2)))
            .ToList();
        double swing = Math.Min(meanPercent, 100 - meanPercent);
        return new(
        [
            .. from latDeg in Enumerable.Sequence(box.South - GridDeg, box.North + GridDeg, GridDeg)
               from lonDeg in Enumerable.Sequence(
                   Math.Max(-180, box.West - GridDeg), Math.Min(179, box.East + GridDeg), GridDeg)
               select new CloudSeries(
                   latDeg, lonDeg, timesS, [.. timesS.Select(timeS => PercentAt(latDeg, lonDeg, timeS))]),
        ]);

        double PercentAt(double latDeg, double lonDeg, double timeS) => Math.Round(meanPercent + (swing * Math.Clamp(
            waves.Sum(wave => double.SinPi(
                (((wave.East * (lonDeg - (GridDeg * timeS / StepS))) + (wave.North * latDeg)) / 180) + wave.Phase)),
            -1,
            1)));
    }
}
