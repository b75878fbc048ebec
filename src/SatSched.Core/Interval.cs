namespace SatSched.Core;

/// <summary>A stretch of seconds after the instance's epoch.</summary>
internal readonly record struct Interval(double StartS, double EndS)
{
    public double Seconds => EndS - StartS;

    /// <summary>Whether they share more than the rules' tolerance.</summary>
    public bool Overlaps(double startS, double endS) =>
        startS < EndS - Verifier.Tolerance && StartS + Verifier.Tolerance < endS;

    /// <summary>The parts that none of the others covers.</summary>
    /// <param name="others">In order of start.</param>
    public IEnumerable<Interval> Without(IEnumerable<Interval> others)
    {
        var (fromS, untilS) = this;
        foreach (var other in others.TakeWhile(other => other.StartS < untilS))
        {
            if (other.StartS > fromS)
            {
                yield return new(fromS, other.StartS);
            }

            fromS = Math.Max(fromS, other.EndS);
        }

        if (fromS < untilS)
        {
            yield return new(fromS, untilS);
        }
    }
}
