using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling;

/// <summary>A window with its three roll conditions folded into one interval.</summary>
/// <param name="Target">The number of the point, or the complement of a tile's number.</param>
/// <param name="StartS">When the sensor must be on.</param>
/// <param name="EndS">Until when.</param>
/// <param name="LowDeg">The least roll that captures it.</param>
/// <param name="HighDeg">
/// The greatest. Below <paramref name="LowDeg"/> only for a window that the search cannot use.
/// </param>
/// <param name="RollDeg">The roll that centres the target.</param>
/// <param name="Worth">As in an <see cref="Earning"/>.</param>
[StructLayout(LayoutKind.Auto)] // So that the worth fits beside the target.
internal readonly record struct RollWindow(
    int Target, double StartS, double EndS, double LowDeg, double HighDeg, double RollDeg, float Worth = Earning.Whole)
{
    /// <summary>Far above the rules' tolerance, so that strips of this length have an order in time.</summary>
    private const double ShortestStripS = 20 * Problem.RuleTolerance;

    /// <summary>A strip that is on until then captures it. That is its end, unless it was padded.</summary>
    public double NeededUntilS { get; private init; } = EndS;

    /// <summary>When a strip that ends with this window goes off: its end, unless it lasts next to no time.</summary>
    public double OffS => double.MaxNative(EndS, StartS + ShortestStripS);

    /// <summary>Null for a window that no valid observation captures from this band.</summary>
    public static RollWindow? From(in Window window, Satellite satellite, RollBand band)
    {
        double halfView = satellite.FovDeg / 2;
        double low = Math.Max(Math.Max(window.RollDeg - halfView, window.MinRollDeg), band.LowDeg);
        double high = Math.Min(Math.Min(window.RollDeg + halfView, window.MaxRollDeg), band.HighDeg);
        const double Margin = 4 * Problem.RuleTolerance;
        return low <= high + Margin && window.EndS - window.StartS <= satellite.MaxOnS + Margin
            ? new RollWindow(window.Target, window.StartS, window.EndS, low, high, window.RollDeg)
            : null;
    }

    /// <summary>Widened to the time step, which any strip that captures it must be too.</summary>
    /// <param name="forgivenS">By how much its ends may stick out.</param>
    public RollWindow OnStep(double? timeStepS, double forgivenS)
    {
        if (timeStepS is not { } stepS)
        {
            return this;
        }

        double first = Math.Floor((StartS + forgivenS) / stepS);
        double last = Math.Max(first + 1, Math.Ceiling((EndS - forgivenS) / stepS));
        double endS = PlanTerms.TimeOf(last, stepS);
        return this with { StartS = PlanTerms.TimeOf(first, stepS), EndS = endS, NeededUntilS = endS };
    }

    /// <summary>
    /// Long enough to be a strip by itself: it ends later, or before the horizon's end or an outage starts earlier. If
    /// neither will do, no roll captures it.
    /// </summary>
    /// <param name="free">The time around it in which the satellite may observe.</param>
    public RollWindow Padded(double shortestS, double? timeStepS, Interval free)
    {
        var padded = (this with { EndS = Math.Max(EndS, StartS + shortestS) }).OnStep(timeStepS, Problem.Slack);
        if (padded.EndS > free.EndS + Problem.Slack)
        {
            padded = (this with { StartS = Math.Min(StartS, EndS - shortestS) }).OnStep(timeStepS, Problem.Slack);
        }

        return padded.EndS <= free.EndS + Problem.Slack && padded.StartS >= free.StartS
            ? padded with { NeededUntilS = NeededUntilS }
            : this with { LowDeg = 1, HighDeg = -1 };
    }

    public bool IsCapturedBy(in Strip strip) =>
        StartS >= strip.StartS - Problem.Slack && NeededUntilS <= strip.EndS + Problem.Slack
        && LowDeg <= strip.RollDeg + Problem.Slack && strip.RollDeg <= HighDeg + Problem.Slack;
}
