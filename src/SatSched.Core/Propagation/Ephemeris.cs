using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>A satellite's path over the horizon, or until it decays. Times count from the horizon's start.</summary>
internal sealed class Ephemeris
{
    /// <summary>Nothing completes another revolution from below 80 km.</summary>
    private const double ReentryRadiusKm = Earth.EquatorialRadiusKm + 80;

    private const double NodeToleranceS = 1e-4;

    private readonly Sgp4 _orbit;
    private readonly double _startAfterEpochS;
    private readonly double _startDays;
    private readonly List<Arc> _arcs = [];
    private readonly List<double> _ascendingNodesS = [];

    public Ephemeris(Sgp4 orbit, DateTimeOffset epoch, DateTimeOffset start, double lengthS)
    {
        _orbit = orbit;
        _startAfterEpochS = (start - epoch).TotalSeconds;
        _startDays = Earth.DaysSinceJ2000(start);

        // Arcs are whole minutes of UTC, so that a pass does not depend on where the horizon starts.
        double firstS = -TimeSpan.FromTicks(start.UtcTicks % (Arc.LengthS * TimeSpan.TicksPerSecond))
            .TotalSeconds;
        if (FellBeforeStart() || StateAt(firstS) is not { } state)
        {
            return;
        }

        while (EndS < lengthS && Extend(firstS + (_arcs.Count * Arc.LengthS), state) is { } next)
        {
            state = next;
        }
    }

    public IReadOnlyList<Arc> Arcs => _arcs;

    /// <summary>Where the path ends: at or after the horizon's end, unless the satellite decays.</summary>
    public double EndS => _arcs.Count == 0 ? 0 : _arcs[^1].StartS + Arc.LengthS;

    /// <summary>The number of ascending nodes since the start of the horizon.</summary>
    public int OrbitAt(double timeS)
    {
        int found = _ascendingNodesS.BinarySearch(timeS);
        return found < 0 ? ~found : found + 1;
    }

    /// <summary>An orbit whose perigee has sunk into the air still has an apogee outside it.</summary>
    private bool FellBeforeStart()
    {
        double lookBackS = Math.Min(_startAfterEpochS, 60 * _orbit.PeriodMinutes);
        for (double agoS = 0; agoS <= lookBackS; agoS += Arc.LengthS)
        {
            if (StateAt(-agoS) is null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds one arc and returns the state at its end, or null if the satellite decays in it.</summary>
    private OrbitState? Extend(double startS, OrbitState first)
    {
        var samples = new Motion[4];
        var state = first;
        samples[0] = _arcs.Count == 0 ? EarthFixed(first, startS) : _arcs[^1].Last;
        for (int third = 1; third <= 3; third++)
        {
            double timeS = startS + (third * Arc.LengthS / 3.0);
            if (StateAt(timeS) is not { } next)
            {
                return null;
            }

            (state, samples[third]) = (next, EarthFixed(next, timeS));
        }

        if (!first.InFirstHalf && state.InFirstHalf && AscendingNodeAfter(startS) is > 0 and double nodeS)
        {
            _ascendingNodesS.Add(nodeS);
        }

        _arcs.Add(new Arc(startS, samples));
        return state;
    }

    private double AscendingNodeAfter(double timeS)
    {
        for (double stepS = Arc.LengthS / 2.0; stepS > NodeToleranceS; stepS /= 2)
        {
            timeS += StateAt(timeS + stepS) is { InFirstHalf: false } ? stepS : 0;
        }

        return timeS;
    }

    private OrbitState? StateAt(double timeS) =>
        _orbit.At((_startAfterEpochS + timeS) / 60) is { Inertial.Position.Length: >= ReentryRadiusKm } state
            ? state
            : null;

    private Motion EarthFixed(OrbitState state, double timeS) =>
        Earth.ToEarthFixed(state.Inertial, _startDays + (timeS / Earth.DayS));
}
