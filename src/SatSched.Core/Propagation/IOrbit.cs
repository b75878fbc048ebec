namespace SatSched.Core.Propagation;

/// <summary>What a satellite is flown by: an element set or an ephemeris.</summary>
internal interface IOrbit
{
    double PeriodMinutes { get; }

    /// <summary>In order. The first has no start and the last no end.</summary>
    /// <param name="start">From which their times count.</param>
    Leg[] LegsFrom(DateTimeOffset start);
}

/// <summary>A stretch of an orbit that is smooth, and so may be interpolated.</summary>
/// <param name="EndS">It starts where the leg before it ends.</param>
/// <param name="Known">The unbroken time around it in which the orbit is known. Null in a gap.</param>
/// <param name="StateAt">Null where it gives no state above the ground.</param>
internal sealed record Leg(double EndS, Interval? Known, Func<double, OrbitState?> StateAt);
