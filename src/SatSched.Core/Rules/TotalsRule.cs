using SatSched.Core.Areas;
using SatSched.Core.Flying;
using static System.FormattableString;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>The profit is the worth of the targets listed, and the bound is no less.</summary>
internal sealed class TotalsRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        var schedule = flown.Schedule;
        double profit = flown.Profit;
        double leeway =
            Coverage.Tolerance * flown.Areas.Keys.Where(flown.Listings.Contains).Sum(id => flown.Targets[id].Priority);
        if (!(Math.Abs(profit - schedule.Profit) <= leeway + (Tolerance * Math.Max(1, profit))))
        {
            yield return new(Rule.Profit, "profit", Invariant($"is {schedule.Profit}; the targets add up to {profit}"));
        }

        // A share may be stated a little off, and the bound must hold for the profit as stated.
        profit = Math.Abs(profit - schedule.Profit) <= leeway ? schedule.Profit : profit;
        if (schedule.UpperBound is { } bound && !(double.IsFinite(bound) && AtMost(profit, bound)))
        {
            yield return new(Rule.Bound, "upperBound", Invariant($"{bound} is no limit on a profit of {profit}"));
        }
    }
}
