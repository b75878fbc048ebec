using SatSched.Core.Propagation;

namespace SatSched.Core;

/// <summary>One orbit at one instant, in the mean elements of the SGP4 theory.</summary>
internal sealed record ElementSet : IOrbit
{
    public required DateTimeOffset Epoch { get; init; }

    public required double InclinationDeg { get; init; }

    /// <summary>The right ascension of the ascending node.</summary>
    public double NodeDeg { get; init; }

    public double Eccentricity { get; init; }

    /// <summary>The argument of perigee.</summary>
    public double PerigeeDeg { get; init; }

    public double MeanAnomalyDeg { get; init; }

    /// <summary>As published, in Kozai's convention.</summary>
    public required double MeanMotionRevPerDay { get; init; }

    /// <summary>The drag term, per Earth radius.</summary>
    public double BStar { get; init; }

    public double PeriodMinutes => Math.Tau / MeanOrbit.Of(this).MeanMotion;

    public Leg[] LegsFrom(DateTimeOffset start)
    {
        var (orbit, sinceEpochS) = (new Sgp4(this), (start - Epoch).TotalSeconds);
        Interval always = new(double.NegativeInfinity, double.PositiveInfinity);
        return [new(always.EndS, always, timeS => orbit.At((sinceEpochS + timeS) / 60))];
    }
}
