using SatSched.Core.Flying;
using static System.FormattableString;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>A battery never runs flat, and ends the horizon with what it must.</summary>
internal sealed class BatteryRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        foreach (var timeline in flown.Timelines)
        {
            string place = $"satellite '{timeline.Satellite.Id}'";
            double leastWh = timeline.Satellite.FinalBatteryWh;
            if (timeline.Battery is { FlatAtS: { } flatS, Lowest.Wh: var wh })
            {
                yield return new(
                    Rule.Battery, place, Invariant($"runs flat at {flatS:0.#} s, and falls {-wh:0.######} Wh short"));
            }
            else if (timeline.Battery?.FinalWh is { } lastWh && !AtMost(leastWh, lastWh))
            {
                yield return new(
                    Rule.Battery, place, Invariant($"ends with {lastWh:0.######} Wh, and finalBatteryWh is {leastWh}"));
            }
        }
    }
}
