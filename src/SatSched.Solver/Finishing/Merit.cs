namespace SatSched.Solver.Finishing;

/// <summary>What captures earn, and then what they cost. Whole units, so that a move and its reverse cancel.</summary>
/// <param name="Cost">The angle or the age, by the <see cref="Preference"/>.</param>
internal readonly record struct Merit(long Worth, long Cost)
{
    public bool IsGain => Worth > 0 || (Worth == 0 && Cost < 0);

    public static Merit operator +(Merit a, Merit b) => new(a.Worth + b.Worth, a.Cost + b.Cost);

    public static Merit operator -(Merit a, Merit b) => new(a.Worth - b.Worth, a.Cost - b.Cost);

    public bool Beats(Merit other) => (this - other).IsGain;

    public static int BestFirst(Merit a, Merit b) => a.Beats(b) ? -1 : b.Beats(a) ? 1 : 0;
}
