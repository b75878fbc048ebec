using System.Runtime.InteropServices;
using SatSched.Solver.Greedy;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling;

/// <summary>
/// A rolling satellite in the greedy search: each window stands for the best strip that starts at it.
/// </summary>
internal sealed class GreedyStrips(RollingPlanner planner, GreedyQueue queue, SatellitePlan empty) : IGreedyPlanner
{
    private readonly BookedStrips _booked = new(planner, new StripLevels(planner, empty));
    private readonly List<int> _captured = [];
    private readonly List<float> _worths = [];

    // By orbit and tile, its cells.
    private readonly Dictionary<int, (int[] Cells, float[] Worths)[]> _cellsOfTiles = [];

    public SatellitePlan Plan => empty.With<Strip>([.. _booked.Strips]);

    public void Enqueue(Orbit orbit)
    {
        if (planner.OrbitAt(orbit.Index).Cells is { } cells)
        {
            var byTile = cells.All.ToLookup(cell => cell.Tile);
            _cellsOfTiles[orbit.Index] = [.. cells.Tiles.Select((_, tile) =>
                (byTile[tile].Select(cell => cell.Cell).ToArray(), byTile[tile].Select(cell => cell.Worth).ToArray()))];
        }

        for (int first = 0; first < orbit.WindowCount; first++)
        {
            Enqueue(new Candidate(orbit.Index, first, planner.Limits.MaxOnS));
        }
    }

    public void Consider(Candidate candidate, double worthPerS)
    {
        var orbit = planner.OrbitAt(candidate.Orbit);
        var first = orbit.Windows[candidate.Window];
        bool mustJoin = queue.ObservationsLeft == 0;
        if (WorthOf(orbit, first) == 0 || _booked.Cheapest(Alone(orbit, first), mustJoin) is null)
        {
            return;
        }

        var (booking, nowPerS) = BestStrip(candidate);
        if (nowPerS < worthPerS)
        {
            queue.Enqueue(candidate, nowPerS);
        }
        else if (_booked.Cheapest(booking, mustJoin) is { } insertion)
        {
            _booked.Insert(insertion);
            queue.ObservationsLeft -= insertion.Joins ? 0 : 1;
            Take(orbit, candidate.Window, booking);
            _captured.Clear();
            _worths.Clear();
            orbit.Cells?.AppendCaptured(insertion.Booking.Strip, _captured, _worths);
            queue.Take(CollectionsMarshal.AsSpan(_captured), CollectionsMarshal.AsSpan(_worths));
        }
        else
        {
            // Halving ends at the first window alone, which fits.
            Enqueue(candidate with { LongestS = Math.Min(candidate.LongestS, booking.Strip.Seconds) / 2 });
        }
    }

    /// <summary>Of what is still free.</summary>
    private double WorthOf(RollingOrbit orbit, in RollWindow window) =>
        window.Target < 0 && _cellsOfTiles[orbit.Index][~window.Target] is var (cells, worths)
            ? queue.GainOf(cells, worths)
            : queue.GainOf(window.Target, window.Worth);

    private static Booking Alone(RollingOrbit orbit, in RollWindow window) =>
        new(new Strip(orbit.Index, window.StartS, window.EndS, 0), window.LowDeg, window.HighDeg);

    private void Enqueue(Candidate candidate) => queue.Enqueue(candidate, BestStrip(candidate).PerS);

    /// <summary>Grows a strip over free windows that share a roll, to where it earns most a second.</summary>
    private (Booking Booking, double PerS) BestStrip(Candidate candidate)
    {
        var orbit = planner.OrbitAt(candidate.Orbit);
        var limits = orbit.Limits;

        // What a strip costs besides its own seconds: the way there and back, and more where strips are counted.
        double overheadS = (2 * limits.TransitionS(0, limits.MaxRollDeg / 4))
            + (limits.StripsPerOrbit < int.MaxValue || queue.ObservationsLeft is not null ? limits.MaxOnS : 0);
        var booking = Alone(orbit, orbit.Windows[candidate.Window]);
        double profit = WorthOf(orbit, orbit.Windows[candidate.Window]);
        double latestS = booking.Strip.StartS + Math.Min(candidate.LongestS, limits.SecondsPerOrbit);
        var best = (Booking: booking, PerS: profit / (booking.Strip.Seconds + overheadS));
        foreach (ref readonly var window in orbit.Windows.AsSpan(candidate.Window + 1))
        {
            if (window.StartS > Math.Min(latestS, booking.Strip.EndS + overheadS))
            {
                break;
            }

            if (Math.Max(window.LowDeg, booking.LowDeg) <= Math.Min(window.HighDeg, booking.HighDeg)
                && window.EndS <= latestS
                && WorthOf(orbit, window) is > 0 and var worth)
            {
                booking = booking.With(Alone(orbit, window));
                profit += worth;
                double perS = profit / (booking.Strip.Seconds + overheadS);
                best = perS > best.PerS ? (booking, perS) : best;
            }
        }

        return best;
    }

    /// <summary>Takes the targets that the booking captures at whichever of its rolls it ends up.</summary>
    private void Take(RollingOrbit orbit, int first, in Booking booking)
    {
        foreach (ref readonly var window in orbit.Windows.AsSpan(first))
        {
            if (window.StartS > booking.Strip.EndS)
            {
                break;
            }

            if (window.Target >= 0 && booking.With(Alone(orbit, window)) == booking)
            {
                queue.Take(window.Target, window.Worth);
            }
        }
    }
}
