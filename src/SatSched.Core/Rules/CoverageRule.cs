using SatSched.Core.Areas;
using SatSched.Core.Flying;
using static System.FormattableString;

namespace SatSched.Core.Rules;

/// <summary>A share that the schedule states is one of an area, and near the one that its footprints cover.</summary>
internal sealed class CoverageRule : IRule
{
    public IEnumerable<Violation> Check(FlownSchedule flown)
    {
        foreach (var (id, stated) in flown.Schedule.Areas)
        {
            if (!flown.Areas.TryGetValue(id, out var area))
            {
                yield return new(Rule.UnknownId, $"area '{id}'", "the instance has no such area");
            }
            else if (!(Math.Abs(stated - area.CoveredShare) <= Coverage.Tolerance))
            {
                string fault = Invariant($"coveredShare is {stated}, and {area.CoveredShare:0.####} is covered");
                yield return new(Rule.Coverage, $"area '{id}'", fault);
            }
        }
    }
}
