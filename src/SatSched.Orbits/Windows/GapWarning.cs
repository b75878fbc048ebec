using SatSched.Core.Ephemerides;
using static System.FormattableString;

namespace SatSched.Orbits.Windows;

/// <summary>Tells where an ephemeris leaves a plan without data.</summary>
internal static class GapWarning
{
    /// <summary>Worded to follow the satellite's name. Null if nothing is missing.</summary>
    /// <param name="since">The start of the previous plan, or else of the horizon.</param>
    public static string? Of(Ephemeris ephemeris, DateTimeOffset since, Horizon horizon)
    {
        var gaps = ephemeris.GapsWithin(horizon.Start, horizon.LengthS).ToList();
        var longest = gaps.DefaultIfEmpty().MaxBy(gap => gap.Seconds);
        string more = gaps.Count > 1 ? Invariant($", nor in {gaps.Count - 1} more of the horizon's times") : "";
        string? ahead = gaps.Count == 0 ? null
            : longest.Seconds == horizon.LengthS
                ? "has no ephemeris within the horizon, and so no windows; its states are from "
                    + Span(ephemeris.Epoch, ephemeris.Segments[0].StartS, ephemeris.Segments[^1].EndS)
            : longest.Seconds < 2 * Ephemeris.SeamS && longest.StartS > 0 && longest.EndS < horizon.LengthS
                ? $"has segments that do not meet at {Utc(horizon.Start, longest.EndS)} UTC{more}; "
                    + "no window or contact spans that"
            : $"has no ephemeris from {Span(horizon.Start, longest.StartS, longest.EndS)}{more}, "
                + "and so no windows or contacts then";
        string? behind = ephemeris.GapsWithin(since, (horizon.Start - since).TotalSeconds).Any(gap => gap.Seconds > 1)
            ? "has no ephemeris for a part of the previous plan, so what that leaves is estimated"
            : null;
        return ahead is null || behind is null ? ahead ?? behind : $"{ahead}; it also {behind}";
    }

    private static string Span(DateTimeOffset epoch, double fromS, double toS) =>
        $"{Utc(epoch, fromS)} to {Utc(epoch, toS)} UTC";

    private static string Utc(DateTimeOffset epoch, double timeS) =>
        Invariant($"{epoch.UtcDateTime.AddSeconds(timeS):yyyy-MM-dd HH:mm:ss}");
}
