using SatSched.Core.Flying;

namespace SatSched.Core.Rules;

/// <summary>One thing that a valid schedule keeps to.</summary>
internal interface IRule
{
    IEnumerable<Violation> Check(FlownSchedule flown);
}
