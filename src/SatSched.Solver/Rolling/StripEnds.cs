using System.Runtime.InteropServices;

namespace SatSched.Solver.Rolling;

/// <summary>
/// Goes between a strip's true end and the one that the local search knows, which is its windows' last padded end.
/// </summary>
/// <param name="isWorthwhile">Whether a window is a reason to stay on.</param>
internal sealed class StripEnds(WorkingHours hours, Predicate<RollWindow> isWorthwhile)
{
    private readonly List<Strip> _padded = [];
    private readonly List<int> _captured = [];

    /// <summary>It is overwritten by the next call.</summary>
    public ReadOnlySpan<Strip> Padded(RollingOrbit orbit, List<Strip> strips)
    {
        if (orbit.Limits.MinOnS == 0)
        {
            return CollectionsMarshal.AsSpan(strips);
        }

        _padded.Clear();
        foreach (var strip in strips)
        {
            double endS = strip.EndS;
            foreach (int index in WindowsOf(orbit, strip))
            {
                ref readonly var window = ref orbit.Windows[index];
                bool fits = window.OffS <= strip.StartS + orbit.Limits.MaxOnS;
                endS = fits && isWorthwhile(window) ? Math.Max(endS, window.OffS) : endS;
            }

            _padded.Add(strip with { EndS = endS });
        }

        return CollectionsMarshal.AsSpan(_padded);
    }

    /// <summary>
    /// Only a strip's first window needs its padding. And no window lies in an outage, but a strip may join those on
    /// either side of a short one.
    /// </summary>
    public void CutToNeed(RollingOrbit orbit, Span<Strip> strips)
    {
        foreach (ref var strip in strips)
        {
            if (orbit.Limits.MinOnS > 0 || !hours.Hold(strip.StartS, strip.EndS))
            {
                double neededS = double.NegativeInfinity, shortestS = strip.EndS;
                foreach (int index in WindowsOf(orbit, strip))
                {
                    ref readonly var window = ref orbit.Windows[index];
                    shortestS = window.StartS == strip.StartS ? Math.Min(shortestS, window.OffS) : shortestS;
                    if (isWorthwhile(window) && hours.Hold(strip.StartS, window.NeededUntilS))
                    {
                        neededS = Math.Max(neededS, window.NeededUntilS);
                    }
                }

                strip = strip with { EndS = Math.Min(strip.EndS, Math.Max(neededS, shortestS)) };
            }
        }
    }

    private List<int> WindowsOf(RollingOrbit orbit, in Strip strip)
    {
        _captured.Clear();
        orbit.AppendCaptured(strip, _captured);
        return _captured;
    }
}
