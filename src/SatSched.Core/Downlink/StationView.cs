using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Core.Downlink;

/// <summary>When one station can see one satellite.</summary>
internal sealed class StationView(Station station, Trajectory trajectory)
{
    /// <summary>A margin changes by no more than twice the speed of the fastest near-Earth satellite.</summary>
    private const double MarginKmPerS = 21;
    private const double LeastStepS = 0.25;
    private const double PrecisionS = 1e-4;

    private readonly Site _site = Site.At(station.LatDeg, station.LonDeg);
    private readonly double _leastSine = double.SinPi(station.MinElevationDeg / 180);

    public double ElevationDegAt(double timeS) =>
        90 - double.RadiansToDegrees((trajectory.At(timeS).Position - _site.Position).AngleTo(_site.Up));

    /// <summary>The times in which the satellite is high enough, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Interval> Passes()
    {
        List<Interval> passes = [];
        double timeS = 0, marginKm = MarginKm(0), riseS = 0;
        while (timeS < trajectory.EndS)
        {
            double nextS = Math.Min(trajectory.EndS, timeS + Math.Max(LeastStepS, Math.Abs(marginKm) / MarginKmPerS));
            double nextKm = MarginKm(nextS);
            if (marginKm < 0 && nextKm >= 0)
            {
                riseS = Edge(inS: nextS, outS: timeS);
            }
            else if (marginKm >= 0 && nextKm < 0)
            {
                passes.Add(new(riseS, Edge(inS: timeS, outS: nextS)));
            }

            (timeS, marginKm) = (nextS, nextKm);
        }

        return marginKm >= 0 ? [.. passes, new(riseS, timeS)] : passes;
    }

    /// <summary>The last time in view on the way from one that is to one that is not.</summary>
    private double Edge(double inS, double outS) =>
        Boundary.Between(inS, outS, PrecisionS, timeS => MarginKm(timeS) >= 0).InsideS;

    /// <summary>Not negative while the satellite is high enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MarginKm(double timeS)
    {
        var sight = trajectory.At(timeS).Position - _site.Position;
        return sight.Dot(_site.Up) - (sight.Length * _leastSine);
    }
}
