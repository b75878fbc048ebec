using SatSched.Core;
using SatSched.Solver.Pricing;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// A run of iterations in which the ants go from following their prices to agreeing on a schedule, and the bound goes
/// from a coarse grid to a fine one. Everything that changes along the way is a function of its progress.
/// </summary>
/// <param name="Number">From 0.</param>
/// <param name="FirstIteration">The iterations that came before it.</param>
/// <param name="Length">Its iterations; an estimate when the clock decides.</param>
/// <param name="StartShare">The share of the time limit that had gone when it began.</param>
/// <param name="FillsTime">Whether it goes on until the time limit, however many iterations that takes.</param>
internal readonly record struct Generation(
    int Number, int FirstIteration, int Length, double StartShare, bool FillsTime)
{
    // The clock leaves this share of the time limit for the last iteration to come home in.
    private const double EndShare = 0.985;
    private const double GreatestFineness = 384;
    private const double ExactFrom = 0.7;
    private const int ExactWork = 200_000;

    /// <summary>Short at first, for an early answer.</summary>
    private static ReadOnlySpan<int> Lengths => [5, 20, 50, 60, 80];

    public bool PricesAtFinest => FinalFineness == GreatestFineness;

    private int LastIteration => FirstIteration + Length;

    private double FinalFineness => Math.Clamp(0.6 * LastIteration, 12, GreatestFineness);

    /// <summary>The one after this. It is cut or stretched to end with the budget if that ends soon.</summary>
    /// <param name="iterations">Those finished.</param>
    /// <param name="iterationLimit">The user's.</param>
    /// <param name="timeSpent">The share of the time limit, when that is the only limit.</param>
    /// <param name="stretch">By what the later ones are longer where the user has set a limit.</param>
    public Generation Next(int iterations, int? iterationLimit, double? timeSpent, int stretch = 1)
    {
        double left = iterationLimit - iterations ?? double.PositiveInfinity;
        if (timeSpent is { } share && iterations > FirstIteration)
        {
            left = (EndShare - share) / Math.Max(share - StartShare, 1e-9) * (iterations - FirstIteration);
        }

        int usual = Lengths[Math.Min(Number + 1, Lengths.Length - 1)];
        usual *= Number >= 1 && double.IsFinite(left) ? stretch : 1;
        bool isLast = left < 2 * usual;
        int length = isLast ? Math.Max(1, (int)left) : usual;
        return new(Number + 1, iterations, length, timeSpent ?? 0, isLast && timeSpent is not null);
    }

    /// <summary>From 0 to 1, at the end of the iteration that follows so many.</summary>
    /// <param name="firstCost">What its first iteration costs, in units of each later one.</param>
    public double Progress(int iterations, double? timeSpent, double firstCost = 1)
    {
        double done = iterations - FirstIteration, byCount = (done + 1) / Length;
        if (timeSpent is not { } share)
        {
            return byCount;
        }

        // The coming iteration is taken to cost what those before it did.
        double byClock = share >= EndShare ? 1
            : done == 0 ? 0
            : (share - StartShare) / (EndShare - StartShare) * (done + firstCost) / (done + firstCost - 1);
        return Math.Min(1, FillsTime && done > 0 ? byClock : Math.Max(byCount, byClock));
    }

    /// <summary>How much more a satellite's present antenna times are worth to it than new ones.</summary>
    public static double AntennaHold(double progress) => Between(0.5, 2, progress);

    public double ResourceStep(double progress) => Between(Number < 2 ? 0.3 : 0.1, Number == 0 ? 0.15 : 0.03, progress);

    /// <summary>Shrinks with the passes made; each generation starts larger again, to leave a poor corner.</summary>
    public double BoundStep(double progress) =>
        Between(Math.Min(0.5, 12.0 / (FirstIteration + 1)), Math.Min(0.3, 0.8 / LastIteration), progress);

    /// <summary>Fine grids and exact paths cost much, so they wait until the prices are near.</summary>
    public PricingGrid BoundGrid(double progress)
    {
        double cells = Between(Math.Max(8, FinalFineness / 8), FinalFineness, PortableMath.Pow(progress, 4));
        bool isExact = Number >= 2 && (progress >= ExactFrom || FirstIteration > 200);
        return new PricingGrid(cells, Counted: isExact || LastIteration > 200, ExactWork: isExact ? ExactWork : 0);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Number);
        writer.Write(FirstIteration);
        writer.Write(Length);
        writer.Write(StartShare);
        writer.Write(FillsTime);
    }

    public static Generation Restore(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadDouble(), reader.ReadBoolean());

    /// <summary>Goes from one value to the other by equal factors.</summary>
    public static double Between(double first, double last, double progress) =>
        first * PortableMath.Pow(last / first, progress);
}
