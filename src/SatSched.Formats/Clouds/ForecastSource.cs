using SatSched.Core.Areas;

namespace SatSched.Formats.Clouds;

/// <summary>The cloud at so many seconds after the horizon's start.</summary>
internal readonly record struct Reading(double TimeS, double Percent);

/// <summary>A forecast as its file has it. Each format ends here.</summary>
/// <param name="Places">In the file's order, and without those that have no reading.</param>
/// <param name="ReadingsAt">Those of a place, at rising times.</param>
internal sealed record ForecastSource(IReadOnlyList<Vertex> Places, Func<int, Reading[]> ReadingsAt)
{
    public const int MaxPlaces = 10_000_000;

    /// <summary>The times from the last at or before the horizon's start to the first at or after its end.</summary>
    public static Range Spanning(IReadOnlyList<double> timesS, double horizonS) =>
        Math.Max(0, timesS.Count(timeS => timeS <= 0) - 1)..Math.Min(
            timesS.Count, timesS.Count(timeS => timeS < horizonS) + 1);
}
