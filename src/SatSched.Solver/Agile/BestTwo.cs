using System.Runtime.CompilerServices;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Agile;

/// <summary>
/// The two best paths up to some point whose last stares have different leads. One of them does not end with any given
/// target, so a path can be kept from going straight back to the target before its last.
/// </summary>
internal struct BestTwo
{
    /// <summary>Below every real value, and safe to add any real value to.</summary>
    public const int Unreachable = -(1 << 30);

    /// <summary>The lead and the label of the empty path.</summary>
    public const int Nothing = -1;

    public int First;
    public int Second;

    /// <summary>That of the first path's last stare.</summary>
    public int FirstLead;

    /// <summary>The label with which each path ends.</summary>
    public int FirstLabel;
    public int SecondLabel;

    /// <summary>The step at which each path's turn ends.</summary>
    public int FirstArrival;
    public int SecondArrival;

    public static BestTwo None => new() { First = Unreachable, Second = Unreachable, FirstLead = Nothing };

    /// <returns>Whether the path is now one of the two.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Offer(int value, int lead, int label, int arrival)
    {
        if (value > First)
        {
            if (lead != FirstLead)
            {
                (Second, SecondLabel, SecondArrival) = (First, FirstLabel, FirstArrival);
            }

            (First, FirstLead, FirstLabel, FirstArrival) = (value, lead, label, arrival);
            return true;
        }

        if (value > Second && lead != FirstLead)
        {
            (Second, SecondLabel, SecondArrival) = (value, label, arrival);
            return true;
        }

        return false;
    }
}
