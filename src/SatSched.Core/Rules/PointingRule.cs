using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>An agile satellite's observation has an aim on the globe, and a rolling one's has none.</summary>
internal sealed class PointingRule() : ObservationRule(Rule.Pointing)
{
    protected override FormattableString? Fault(FlownSchedule flown, Timeline timeline, Observation observation) =>
        (timeline.Satellite.IsAgile, observation.Aim) switch
        {
            (false, not null) => $"has an aim, and the satellite only rolls",
            (true, null) => $"has no aim, and the satellite is agile",
            (true, not { FromLatDeg: >= -90 and <= 90, ToLatDeg: >= -90 and <= 90 }) =>
                $"aims at a latitude beyond 90 degrees",
            (true, not { FromLonDeg: >= -360 and <= 360, ToLonDeg: >= -360 and <= 360 }) =>
                $"aims at a longitude beyond 360 degrees",
            _ => null,
        };
}
