using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Propagation;
using SatSched.Solver.Model;

namespace SatSched.Solver.Agile;

/// <summary>The orbits in which an agile satellite's stares can start. A window may reach into the next.</summary>
internal sealed class AgileOrbits
{
    private readonly int[] _firstSteps;

    /// <param name="windows">In order of first start.</param>
    public AgileOrbits(Trajectory trajectory, double stepS, StareWindow[] windows, int satellite, int firstOrbit)
    {
        var spans = new SortedDictionary<int, (int First, int End, int Windows)>();
        foreach (ref readonly var window in windows.AsSpan())
        {
            for (int first = window.First, count = 1; first <= window.Last; count = 0)
            {
                int number = trajectory.OrbitAt(PlanTerms.TimeOf(first, stepS));
                int last = LastInOrbit(trajectory, stepS, first, window.Last);
                var span = spans.TryGetValue(number, out var known) ? known : (First: first, End: 0, Windows: 0);
                spans[number] =
                    (Math.Min(span.First, first), Math.Max(span.End, last + window.Steps), span.Windows + count);
                first = last + 1;
            }
        }

        _firstSteps = [.. spans.Values.Select(span => span.First)];
        All = new Orbit[spans.Count];
        int firstWindow = 0;
        foreach (var (place, (number, span)) in spans.Index())
        {
            All[place] = new Orbit
            {
                Index = firstOrbit + place,
                Satellite = satellite,
                Number = number,
                FirstWindow = firstWindow,
                WindowCount = span.Windows,
                StartS = span.First * stepS,
                EndS = span.End * stepS,
            };
            firstWindow += span.Windows;
        }
    }

    public Orbit[] All { get; }

    /// <summary>The last step, from one up to another, that lies in the same orbit as the first.</summary>
    public static int LastInOrbit(Trajectory trajectory, double stepS, int step, int most)
    {
        int number = trajectory.OrbitAt(PlanTerms.TimeOf(step, stepS));
        for (int stride = most - step; stride > 0; stride /= 2)
        {
            while (step + stride <= most && trajectory.OrbitAt(PlanTerms.TimeOf(step + stride, stepS)) == number)
            {
                step += stride;
            }
        }

        return step;
    }

    /// <summary>The place in <see cref="All"/> of the orbit of a start that some window allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceAt(int step)
    {
        int low = 0;
        for (int count = _firstSteps.Length; count > 1; count -= count / 2)
        {
            low += _firstSteps[low + (count / 2)] <= step ? count / 2 : 0;
        }

        return low;
    }
}
