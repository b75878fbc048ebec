namespace SatSched.Core;

/// <summary>Two close times, between which a condition ceases to hold. Either may be the earlier.</summary>
internal readonly record struct Boundary(double InsideS, double OutsideS)
{
    public double MiddleS => (InsideS + OutsideS) / 2;

    /// <summary>Bisects from a time at which the condition holds and one at which it does not.</summary>
    public static Boundary Between(double insideS, double outsideS, double toleranceS, Func<double, bool> holds)
    {
        var ends = new Boundary(insideS, outsideS);
        while (Math.Abs(ends.InsideS - ends.OutsideS) > toleranceS)
        {
            ends = holds(ends.MiddleS) ? new(ends.MiddleS, ends.OutsideS) : new(ends.InsideS, ends.MiddleS);
        }

        return ends;
    }
}
