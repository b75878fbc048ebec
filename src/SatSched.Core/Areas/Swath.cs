using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Areas;

/// <summary>The ground within half a swath of an aim's path, made ready to be asked about many places.</summary>
internal sealed class Swath
{
    private readonly GroundPath _path;
    private readonly Vector _pole;
    private readonly Vector _pastStart;
    private readonly Vector _beforeEnd;
    private readonly double _sine;
    private readonly double _chordSquared;

    public Swath(GroundPath path, double swathKm)
    {
        double radians = swathKm / 2 / GroundPath.SphereKm;
        var pole = path.From.Cross(path.To);
        (_path, _pole) = (path, pole.Length > 1e-12 ? pole.Unit : default);
        (_pastStart, _beforeEnd) = (_pole.Cross(path.From), path.To.Cross(_pole));
        _sine = PortableMath.Sin(Math.Min(radians, Math.PI / 2));
        _chordSquared = PortableMath.Square(2 * PortableMath.Sin(Math.Min(radians, Math.PI) / 2));
        Cap = new(path.At(0.5), (path.From.AngleTo(path.To) / 2) + radians);
    }

    public Cap Cap { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(in Vector up) => up.Dot(_pastStart) > 0 && up.Dot(_beforeEnd) > 0
        ? Math.Abs(up.Dot(_pole)) <= _sine
        : Math.Min((up - _path.From).Dot(up - _path.From), (up - _path.To).Dot(up - _path.To)) <= _chordSquared;
}
