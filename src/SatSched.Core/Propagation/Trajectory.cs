using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>Where a satellite is, and where the Sun is, at any time of the horizon. Immutable.</summary>
internal sealed class Trajectory
{
    private readonly Ephemeris _ephemeris;
    private readonly Arc[] _arcs;
    private readonly double _startDays;
    private readonly Lazy<ImmutableArray<Shadow>> _shadows;

    /// <param name="ephemeris">With at least one arc.</param>
    /// <param name="start">From which its times count.</param>
    /// <param name="lengthS">That of the horizon.</param>
    public Trajectory(Ephemeris ephemeris, DateTimeOffset start, double lengthS)
    {
        (_ephemeris, _arcs, _startDays) = (ephemeris, [.. ephemeris.Arcs], Earth.DaysSinceJ2000(start));
        EndS = Math.Min(lengthS, ephemeris.EndS);
        _shadows = new(() => Shadow.AllOn(this));
    }

    /// <summary>The horizon's end, unless the satellite decays before.</summary>
    public double EndS { get; }

    /// <summary>In time order.</summary>
    public ImmutableArray<Shadow> Shadows => _shadows.Value;

    /// <summary>Null if SGP4 cannot fly these elements at the start.</summary>
    public static Trajectory? Of(ElementSet elements, DateTimeOffset start, double lengthS) =>
        new Sgp4(elements) is { IsDeepSpace: false } orbit
        && new Ephemeris(orbit, elements.Epoch, start, lengthS) is { Arcs.Count: > 0 } ephemeris
            ? new Trajectory(ephemeris, start, lengthS)
            : null;

    /// <summary>In Earth-fixed axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Motion At(double timeS)
    {
        double arcs = (timeS - _arcs[0].StartS) / Arc.LengthS;
        int index = Math.Clamp((int)arcs, 0, _arcs.Length - 1);
        return _arcs[index].At(arcs - index);
    }

    /// <summary>The number of ascending nodes since the start.</summary>
    public int OrbitAt(double timeS) => _ephemeris.OrbitAt(timeS);

    /// <summary>The turn, in radians, from Earth-fixed axes to inertial ones.</summary>
    public double SiderealAngle(double timeS) => Earth.SiderealAngle(_startDays + (timeS / Earth.DayS));

    /// <summary>The unit vector to the Sun, in Earth-fixed axes.</summary>
    public Vector SunAt(double timeS) => Sun.EarthFixed(_startDays + (timeS / Earth.DayS));

    /// <summary>The line from the satellite to an Earth-fixed point, in inertial axes.</summary>
    public Vector SightOf(Vector point, double timeS) => (point - At(timeS).Position).TurnedBy(SiderealAngle(timeS));
}
