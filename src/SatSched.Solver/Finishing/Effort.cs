namespace SatSched.Solver.Finishing;

/// <summary>Work is counted, not timed, so that the same schedule comes out on any machine.</summary>
internal sealed class Effort
{
    // A unit is about the work of one look at a booking.
    public const int Search = 20, Turn = 10, Sight = 25, Booking = 60;

    private long _left;

    public bool IsSpent => _left <= 0;

    /// <summary>For the next stage. What the last one left is forfeit.</summary>
    public void Allow(long units) => _left = units;

    public void Spend(long units) => _left -= units;
}
