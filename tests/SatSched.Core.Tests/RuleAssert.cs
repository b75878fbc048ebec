namespace SatSched.Core.Tests;

internal static class RuleAssert
{
    /// <summary>No rule is broken at one figure, and this rule alone at the other.</summary>
    public static void Limit(Rule rule, Func<double, IReadOnlyList<Violation>> verify, double kept, double broken)
    {
        Assert.Empty(verify(kept));
        Breaks(rule, verify(broken));
    }

    public static void Breaks(Rule rule, IReadOnlyList<Violation> violations) =>
        Assert.Equal([rule], violations.Select(violation => violation.Rule).Distinct());
}
