using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>A satellite's path over the horizon, or until it decays. Times count from the horizon's start.</summary>
internal sealed class OrbitPath
{
    /// <summary>Nothing completes another revolution from below 80 km.</summary>
    private const double ReentryRadiusKm = Earth.EquatorialRadiusKm + 80;

    private const double NodeToleranceS = 1e-4;

    /// <summary>No orbit is this short. A node so soon is the last one again, after a jump between two legs.</summary>
    private const double LeastPeriodS = 3600;

    private const double ShortestArcS = 1e-3;

    private readonly double _startDays;
    private readonly List<Arc> _arcs = [];
    private readonly List<double> _ascendingNodesS = [];
    private bool _isInFirstHalf;

    public OrbitPath(IOrbit orbit, DateTimeOffset start, double lengthS)
    {
        _startDays = Earth.DaysSinceJ2000(start);
        var legs = orbit.LegsFrom(start);
        if (orbit is ElementSet elements && FellBefore(start, elements, legs[0]))
        {
            return;
        }

        // Arcs are whole minutes of UTC, so that a pass does not depend on where the horizon starts.
        double firstS = -TimeSpan.FromTicks(start.UtcTicks % (Arc.LongestS * TimeSpan.TicksPerSecond)).TotalSeconds;
        for (int minute = 0, leg = 0, lastLeg = -1; EndS < lengthS; minute++)
        {
            for (double doneS = 0; doneS < Arc.LongestS; lastLeg = leg)
            {
                double minuteS = firstS + (minute * Arc.LongestS);
                while (legs[leg].EndS - minuteS <= doneS + ShortestArcS)
                {
                    leg++;
                }

                double untilS = legs[leg].EndS - minuteS is < Arc.LongestS - ShortestArcS and var endS
                    ? endS
                    : Arc.LongestS;
                if (!Extend(legs[leg], minuteS + doneS, untilS - doneS, isNewLeg: leg != lastLeg))
                {
                    return;
                }

                doneS = untilS;
            }
        }
    }

    /// <summary>One for each minute, and more where a leg ends within it.</summary>
    public IReadOnlyList<Arc> Arcs => _arcs;

    /// <summary>Those in which the satellite can have windows.</summary>
    public IEnumerable<Arc> KnownArcs => _arcs.Where(arc => arc.Known.Overlaps(arc.StartS, arc.EndS));

    /// <summary>Where the path ends: at or after the horizon's end, unless the satellite decays.</summary>
    public double EndS => _arcs.Count == 0 ? 0 : _arcs[^1].EndS;

    /// <summary>The number of ascending nodes since the start of the horizon.</summary>
    public int OrbitAt(double timeS)
    {
        int found = _ascendingNodesS.BinarySearch(timeS);
        return found < 0 ? ~found : found + 1;
    }

    /// <summary>An orbit whose perigee has sunk into the air still has an apogee outside it.</summary>
    private static bool FellBefore(DateTimeOffset start, ElementSet elements, Leg leg)
    {
        double lookBackS = Math.Min((start - elements.Epoch).TotalSeconds, 60 * elements.PeriodMinutes);
        for (double agoS = 0; agoS <= lookBackS; agoS += Arc.LongestS)
        {
            if (StateAt(leg, -agoS) is null)
            {
                return true;
            }
        }

        return false;
    }

    private static double AscendingNodeAfter(Leg leg, double timeS, double seconds)
    {
        for (double stepS = seconds / 2; stepS > NodeToleranceS; stepS /= 2)
        {
            timeS += StateAt(leg, timeS + stepS) is { InFirstHalf: false } ? stepS : 0;
        }

        return timeS;
    }

    private static OrbitState? StateAt(Leg leg, double timeS) =>
        leg.StateAt(timeS) is { Inertial.Position.Length: >= ReentryRadiusKm } state ? state : null;

    /// <summary>Adds one arc, unless the satellite decays in it.</summary>
    private bool Extend(Leg leg, double startS, double seconds, bool isNewLeg)
    {
        var samples = new Motion[4];
        var before = _arcs.Count == 0 ? null : _arcs[^1];
        bool wasInFirstHalf = _isInFirstHalf;
        samples[0] = before?.Last ?? default;
        for (int third = isNewLeg ? 0 : 1; third <= 3; third++)
        {
            double timeS = startS + (third * seconds / 3);
            if (StateAt(leg, timeS) is not { } state)
            {
                return false;
            }

            samples[third] = Earth.ToEarthFixed(state.Inertial, _startDays + (timeS / Earth.DayS));
            wasInFirstHalf = before is null && third == 0 ? state.InFirstHalf : wasInFirstHalf;
            _isInFirstHalf = state.InFirstHalf;
        }

        if (!wasInFirstHalf && _isInFirstHalf && AscendingNodeAfter(leg, startS, seconds) is > 0 and double nodeS
            && (_ascendingNodesS.Count == 0 || nodeS - _ascendingNodesS[^1] > LeastPeriodS))
        {
            _ascendingNodesS.Add(nodeS);
        }

        var known = leg.Known ?? new(startS, startS);
        _arcs.Add(new Arc(startS, seconds, samples)
        {
            Known = known,
            First = before?.Known == known ? before.Last : samples[0],
        });
        return true;
    }
}
