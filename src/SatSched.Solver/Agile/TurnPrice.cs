using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SatSched.Solver.Agile;

/// <summary>What a turn costs in whole units beyond its settling. It never overstates that.</summary>
internal readonly struct TurnPrice(TurnTable turns, double unitsPerS)
{
    private const float Dearest = 1 << 29;

    private readonly float _unitsPerS = (float)Math.Min(unitsPerS * (1 - 1e-5), 1e30);
    private readonly float _secondsPerRad = (float)(double.RadiansToDegrees(1) / turns.Slew.RateDegPerS);
    private readonly float _rampS = (float)turns.Slew.RampS;
    private readonly float _marginRad = (float)double.DegreesToRadians(turns.MarginDeg);

    public bool IsFree => _unitsPerS == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<int> Of(Vector256<float> chordsSquared)
    {
        // Every term of the series of the angle is positive, so stopping early understates it.
        var series = Vector256.Create(3f / 640) + (chordsSquared * (5f / 7168));
        series = Vector256<float>.One + (chordsSquared * (Vector256.Create(1f / 24) + (chordsSquared * series)));
        var radians = (Vector256.Sqrt(chordsSquared) * series) - Vector256.Create(_marginRad);
        var coastS = Vector256.Max(radians, Vector256<float>.Zero) * _secondsPerRad;
        var rampS = Vector256.Create(_rampS);
        var seconds = Vector256.ConditionalSelect(
            Vector256.LessThan(coastS, rampS), Vector256.Sqrt(coastS * rampS) * 2, coastS + rampS);
        return Vector256.ConvertToInt32Native(Vector256.Min(seconds * _unitsPerS, Vector256.Create(Dearest)));
    }
}
