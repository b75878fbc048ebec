using SatSched.Core;

namespace SatSched.Solver.Paper;

/// <summary>What follows from one iteration's best profit.</summary>
internal readonly record struct Verdict(bool IsNewBest, bool Perturbs, bool EntersPhaseTwo);

/// <summary>Counts iterations without progress, to say when to perturb, enter phase two and stop.</summary>
/// <param name="perturbAfter">Repeats running of the iteration's best profit; null for never.</param>
/// <param name="phaseTwoAfter">Iterations without a new best; null for never.</param>
/// <param name="stopAfter">Iterations without a new best. Entering phase two does not restart the count.</param>
internal sealed class Stagnation(int? perturbAfter, int? phaseTwoAfter, int stopAfter)
{
    private double _lastProfit = -1;
    private double _bestProfit = -1;
    private int _repeats;
    private int _sinceNewBest;

    public bool IsPhaseTwo { get; private set; }

    public bool ShouldStop => _sinceNewBest >= stopAfter;

    public static Stagnation For(SearchOptions options) => new(
        options.UsesPerturbation ? options.Colony.PerturbAfter : null,
        options.UsesTwoPhases ? options.Colony.PhaseTwoAfter : null,
        options.Colony.StopAfter);

    /// <param name="profit">The best of the iteration that has just ended.</param>
    public Verdict Record(double profit)
    {
        bool isNewBest = profit - _bestProfit > Profits.Rounding * profit;
        _bestProfit = isNewBest ? profit : _bestProfit;
        _sinceNewBest = isNewBest ? 0 : _sinceNewBest + 1;

        _repeats = Math.Abs(profit - _lastProfit) <= Profits.Rounding * profit ? _repeats + 1 : 0;
        _lastProfit = profit;
        bool perturbs = _repeats >= perturbAfter;
        _repeats = perturbs ? 0 : _repeats;

        bool entersPhaseTwo = !IsPhaseTwo && _sinceNewBest >= phaseTwoAfter;
        IsPhaseTwo |= entersPhaseTwo;
        return new Verdict(isNewBest, perturbs, entersPhaseTwo);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_lastProfit);
        writer.Write(_bestProfit);
        writer.Write(_repeats);
        writer.Write(_sinceNewBest);
        writer.Write(IsPhaseTwo);
    }

    public void Restore(BinaryReader reader)
    {
        _lastProfit = reader.ReadDouble();
        _bestProfit = reader.ReadDouble();
        _repeats = reader.ReadInt32();
        _sinceNewBest = reader.ReadInt32();
        IsPhaseTwo = reader.ReadBoolean();
    }
}
