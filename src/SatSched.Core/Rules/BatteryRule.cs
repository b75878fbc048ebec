using SatSched.Core.Flying;
using static System.FormattableString;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>From its first new use on, a battery never runs flat, and it ends the horizon with what it must.</summary>
internal sealed class BatteryRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        foreach (var timeline in flown.Timelines)
        {
            string place = $"satellite '{timeline.Satellite.Id}'";
            double leastWh = timeline.Satellite.FinalBatteryWh;
            double fromS = timeline.Entries.Where(each => !each.Observation.Frozen)
                .Select(each => each.Observation.StartS - each.TurnS)
                .Concat(timeline.Contacts.Where(each => !each.Frozen).Select(each => each.StartS))
                .Append(double.PositiveInfinity).Min();
            if (timeline.Battery is not { } battery || double.IsPositiveInfinity(fromS))
            {
                continue;
            }

            if (battery.FlatAfter(fromS) is { } flatS)
            {
                double wh = battery.Lowest.Wh;
                yield return new(
                    Rule.Battery, place, Invariant($"runs flat at {flatS:0.#} s, and falls {-wh:0.######} Wh short"));
            }
            else if (battery.FinalWh is var lastWh && !AtMost(leastWh, lastWh))
            {
                yield return new(
                    Rule.Battery, place, Invariant($"ends with {lastWh:0.######} Wh, and finalBatteryWh is {leastWh}"));
            }
        }
    }
}
