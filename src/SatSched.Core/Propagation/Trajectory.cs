using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>Where a satellite is, and where the Sun is, at any time of the horizon. Immutable.</summary>
internal sealed class Trajectory
{
    private readonly OrbitPath _path;
    private readonly Arc[] _arcs;
    private readonly bool _hasShortArcs;
    private readonly double _startDays;
    private readonly Lazy<ImmutableArray<Shadow>> _shadows;

    /// <param name="path">With at least one arc.</param>
    /// <param name="start">From which its times count.</param>
    /// <param name="lengthS">That of the horizon.</param>
    public Trajectory(OrbitPath path, DateTimeOffset start, double lengthS)
    {
        (_path, _arcs, _startDays) = (path, [.. path.Arcs], Earth.DaysSinceJ2000(start));
        _hasShortArcs = Array.Exists(_arcs, arc => arc.Seconds < Arc.LongestS);
        EndS = Math.Min(lengthS, path.EndS);
        _shadows = new(() => Shadow.AllOn(this));
    }

    /// <summary>The horizon's end, unless the satellite decays before.</summary>
    public double EndS { get; }

    /// <summary>In time order.</summary>
    public ImmutableArray<Shadow> Shadows => _shadows.Value;

    /// <summary>Null if it is not a near-Earth orbit at the start.</summary>
    public static Trajectory? Of(IOrbit orbit, DateTimeOffset start, double lengthS) =>
        orbit.PeriodMinutes < Sgp4.DeepSpaceMinutes
        && new OrbitPath(orbit, start, lengthS) is { Arcs.Count: > 0 } path
            ? new Trajectory(path, start, lengthS)
            : null;

    /// <summary>In Earth-fixed axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Motion At(double timeS)
    {
        double arcs = (timeS - _arcs[0].StartS) / Arc.LongestS;
        int index = Math.Clamp((int)arcs, 0, _arcs.Length - 1);
        double share = arcs - index;
        if (_hasShortArcs)
        {
            while (index < _arcs.Length - 1 && _arcs[index].EndS < timeS)
            {
                index++;
            }

            share = Math.Clamp((timeS - _arcs[index].StartS) / _arcs[index].Seconds, -1, 2);
        }

        return _arcs[index].At(share);
    }

    /// <summary>The number of ascending nodes since the start.</summary>
    public int OrbitAt(double timeS) => _path.OrbitAt(timeS);

    /// <summary>The turn, in radians, from Earth-fixed axes to inertial ones.</summary>
    public double SiderealAngle(double timeS) => Earth.SiderealAngle(_startDays + (timeS / Earth.DayS));

    /// <summary>The unit vector to the Sun, in Earth-fixed axes.</summary>
    public Vector SunAt(double timeS) => Sun.EarthFixed(_startDays + (timeS / Earth.DayS));

    /// <summary>The line from the satellite to an Earth-fixed point, in inertial axes.</summary>
    public Vector SightOf(Vector point, double timeS) => (point - At(timeS).Position).TurnedBy(SiderealAngle(timeS));
}
