using SatSched.Core;
using SatSched.Core.Geometry;
using static System.FormattableString;

namespace SatSched.Orbits;

/// <summary>The stretch of time to plan, the light that a target needs, and the terms for the fleet.</summary>
/// <param name="MinSunElevationDeg">Above the target's horizon. <see cref="AnyLight"/> turns the rule off.</param>
internal sealed record Horizon(DateTimeOffset Start, double Hours, double MinSunElevationDeg)
{
    public const double AnyLight = -90;
    public const double Daylight = 10;
    public const double MaxHours = 31 * 24;

    /// <summary>Every observation starts and ends on a multiple of this many seconds after the start.</summary>
    public double? TimeStepS { get; init; }

    /// <summary>Of all satellites together.</summary>
    public int? MaxObservations { get; init; }

    public double LengthS => Hours * 3600;

    public PlanTerms Terms => new() { HorizonS = LengthS, TimeStepS = TimeStepS, MaxObservations = MaxObservations };

    /// <exception cref="InputException">A setting is out of range.</exception>
    public void Check()
    {
        string? cause = this switch
        {
            { Start.UtcDateTime.Year: < 1957 or > 2200 } => "the start must lie in the years 1957 to 2200",
            { Hours: not (> 0 and <= MaxHours) } =>
                Invariant($"the horizon is {Hours} hours and must be above 0 and at most {MaxHours}"),
            { MinSunElevationDeg: not (>= -90 and <= 90) } =>
                Invariant($"the least Sun elevation is {MinSunElevationDeg} degrees and must be from -90 to 90"),
            { TimeStepS: not (null or (>= PlanTerms.LeastStepS and <= PlanTerms.MostStepS)) } =>
                Invariant($"the time step is {TimeStepS} s and must be from {PlanTerms.LeastStepS} ")
                + Invariant($"to {PlanTerms.MostStepS}"),
            { MaxObservations: < 0 } =>
                Invariant($"the limit on observations is {MaxObservations} and must not be negative"),
            _ => null,
        };
        if (cause is not null)
        {
            throw new InputException(null, null, cause);
        }
    }
}
