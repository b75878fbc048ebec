using System.Runtime.CompilerServices;

namespace SatSched.Solver.Agile;

/// <summary>
/// Labels of different leads that each beat one label, except that none may go on to its own lead, at once or after
/// one other, nor at once to the lead before its own.
/// </summary>
internal struct Rivals
{
    private const int Most = 8;

    private Leads _leads;
    private Leads _barred;
    private int _count;

    /// <summary>Adds one, and tells whether they now leave the label no two next leads to itself.</summary>
    /// <param name="barred">The lead before the rival's, unless it can go back there.</param>
    /// <param name="own">The label's lead, to which it cannot go either.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AddAndCover(int lead, int barred, int own)
    {
        if (lead == own && barred == BestTwo.Nothing)
        {
            return true;
        }

        for (int index = 0; index < _count; index++)
        {
            if (_leads[index] == lead)
            {
                return false;
            }
        }

        if (_count == Most)
        {
            return false;
        }

        (_leads[_count], _barred[_count]) = (lead, barred);
        _count++;
        bool covers = _count > 2;
        for (int index = 0; covers && index < _count; index++)
        {
            covers = (_leads[index] == own || TwoMayGoTo(_leads[index]))
                && (_barred[index] == BestTwo.Nothing || TwoMayGoTo(_barred[index]));
        }

        return covers;
    }

    /// <summary>Whichever lead comes after that one, it then bars only one of the two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool TwoMayGoTo(int next)
    {
        int count = 0;
        for (int index = 0; index < _count; index++)
        {
            count += _leads[index] != next && _barred[index] != next ? 1 : 0;
        }

        return count >= 2;
    }

    [InlineArray(Most)]
    private struct Leads
    {
        private int _first;
    }
}
