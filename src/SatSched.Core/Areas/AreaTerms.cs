namespace SatSched.Core.Areas;

/// <summary>When, and in what light, one satellite may capture the places of one area.</summary>
internal readonly record struct AreaTerms(double EarliestS, double DeadlineS, double LeastSunSine)
{
    /// <summary>Null if the satellite lacks the area's sensor.</summary>
    public static AreaTerms? Of(DateTimeOffset epoch, Satellite satellite, Target area) => area.Accepts(satellite)
        ? new(
            (area.Earliest - epoch)?.TotalSeconds ?? double.NegativeInfinity,
            (area.Deadline - epoch)?.TotalSeconds ?? double.PositiveInfinity,
            satellite.MinSunElevationDeg is > -90 and var sunDeg ? double.SinPi(sunDeg / 180) : double.NegativeInfinity)
        : null;

    public bool Allows(in Passing passing) => Holds(passing.TimeS, passing.TimeS) && passing.SunSine >= LeastSunSine;

    public bool Holds(double startS, double endS) =>
        Verifier.AtMost(EarliestS, startS) && Verifier.AtMost(endS, DeadlineS);
}
