using SatSched.Core.Areas;
using SatSched.Core.Flying;
using static System.FormattableString;
using static SatSched.Core.Verifier;

namespace SatSched.Core.Rules;

/// <summary>The profit is that of the targets listed, and the bound is no less.</summary>
internal sealed class TotalsRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        var schedule = flown.Schedule;
        Target[] listed = [.. flown.Instance.Targets.Where(each => flown.Listings.Contains(each.Id))];
        double profit = listed.Sum(each => each.Priority * (each.IsArea ? flown.CoveredShares[each.Id] : 1));
        double leeway = Coverage.Tolerance * listed.Where(each => each.IsArea).Sum(each => each.Priority);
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
