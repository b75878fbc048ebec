using System.Collections.Immutable;
using SatSched.Core.Geometry;

namespace SatSched.Core.Ephemerides;

internal enum Interpolation
{
    /// <summary>A polynomial through the positions, whose slopes are the velocities.</summary>
    Hermite,

    /// <summary>One polynomial through the positions, and another through the velocities.</summary>
    Lagrange,
}

/// <summary>States that may be interpolated together. No manoeuvre lies between them.</summary>
/// <param name="StartS">With the end, the usable span. States beyond it only support the interpolation.</param>
/// <param name="States">At least two, in rising time.</param>
internal sealed record EphemerisSegment(
    double StartS, double EndS, Interpolation Interpolation, int Degree, ImmutableArray<TimedState> States)
{
    public const int UsualDegree = 7;
    public const int MaxDegree = 31;

    /// <summary>States that crowd closer than this share of a step would magnify each other's rounding.</summary>
    private const double LeastStepShare = 0.25;

    private int Nodes => Interpolation == Interpolation.Lagrange ? Degree + 1 : Math.Max(2, (Degree + 2) / 2);

    public Motion At(double timeS)
    {
        Span<TimedState> nodes = stackalloc TimedState[Nodes];
        int count = ChooseNodes(timeS, nodes);

        // A segment that is too short for its degree makes up for it with its velocities.
        return count < nodes.Length ? Polynomial.Hermite(nodes[..Math.Min(count, (UsualDegree + 1) / 2)], timeS)
            : Interpolation == Interpolation.Lagrange ? Polynomial.Lagrange(nodes, timeS)
            : Polynomial.Hermite(nodes, timeS);
    }

    /// <summary>The part between two times, with the states that it needs.</summary>
    public EphemerisSegment Within(double fromS, double toS)
    {
        (fromS, toS) = (Math.Max(fromS, StartS), Math.Min(toS, EndS));
        int first = Math.Max(0, StepAt(fromS) - Nodes), last = Math.Min(States.Length - 1, StepAt(toS) + 1 + Nodes);
        return this with { StartS = fromS, EndS = toS, States = States[first..(last + 1)] };
    }

    public bool Equals(EphemerisSegment? other) => other is not null
        && (StartS, EndS, Interpolation, Degree) == (other.StartS, other.EndS, other.Interpolation, other.Degree)
        && States.SequenceEqual(other.States);

    public override int GetHashCode() => HashCode.Combine(StartS, EndS);

    /// <summary>The place of the state that begins the step around a time, or the nearest step.</summary>
    private int StepAt(double timeS)
    {
        int low = 0, high = States.Length - 2;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = States[middle].TimeS <= timeS ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>The ends of the step around a time, and then those nearest to it. Gives how many there are.</summary>
    private int ChooseNodes(double timeS, Span<TimedState> nodes)
    {
        int low = StepAt(timeS), high = low + 1, count = 2;
        (nodes[0], nodes[1]) = (States[low], States[high]);
        double stepS = nodes[1].TimeS - nodes[0].TimeS, middleS = nodes[0].TimeS + (stepS / 2);
        (low, high) = (Beyond(low, -1), Beyond(high, 1));
        for (; count < nodes.Length && (low >= 0 || high < States.Length); count++)
        {
            if (high == States.Length || (low >= 0 && middleS - States[low].TimeS <= States[high].TimeS - middleS))
            {
                (nodes[count], low) = (States[low], Beyond(low, -1));
            }
            else
            {
                (nodes[count], high) = (States[high], Beyond(high, 1));
            }
        }

        return count;

        int Beyond(int from, int way)
        {
            int next = from + way;
            while (next >= 0 && next < States.Length
                && Math.Abs(States[next].TimeS - States[from].TimeS) < LeastStepShare * stepS)
            {
                next += way;
            }

            return next;
        }
    }
}
