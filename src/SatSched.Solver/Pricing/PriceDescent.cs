using System.Runtime.CompilerServices;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Pricing;

/// <summary>Prices on all <see cref="PricedLimits"/>, and the steps that move them so as to lower a bound.</summary>
/// <param name="priorities">By target.</param>
internal sealed class PriceDescent(PricedLimits limits, double[] priorities, double[] prices)
{
    // Covers the rounding of a sum of up to some millions of terms, none negative.
    private const double SummingError = 1e-9;

    // How much of the past each limit's running mean and running square of the gradient keep.
    private const double Momentum = 0.7;
    private const double Memory = 0.9;

    private double[] _mean = new double[prices.Length];
    private double[] _square = new double[prices.Length];
    private double _forgotten = 1;

    public double[] Prices { get; private set; } = prices;

    /// <param name="sum">Of the best paths and the value of the supply.</param>
    /// <param name="overstated">As in a <see cref="PricingReply"/>.</param>
    public static double BoundFrom(double sum, double overstated) => (sum * (1 + SummingError)) - overstated;

    /// <summary>Rounds the targets' prices as workers get them, since a bound must use the very same.</summary>
    /// <param name="counted">As in a <see cref="PricingGrid"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] FixForPass(bool counted)
    {
        for (int limit = limits.Targets; counted && limit < Prices.Length; limit++)
        {
            Prices[limit] = limits.BudgetOf(limit).CanBeCounted ? 0 : Prices[limit];
        }

        float[] targetPrices = new float[limits.Targets];
        for (int target = 0; target < targetPrices.Length; target++)
        {
            Prices[target] = targetPrices[target] = (float)Prices[target];
        }

        return targetPrices;
    }

    /// <summary>Each target's priority above its price, and the price of all that the budgets allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ValueOfSupply()
    {
        double sum = 0;
        for (int limit = 0; limit < Prices.Length; limit++)
        {
            if (double.IsFinite(limits.Supply[limit]))
            {
                sum += limit < limits.Targets
                    ? Math.Max(0, priorities[limit] - Prices[limit])
                    : Prices[limit] * limits.Supply[limit];
            }
        }

        return sum;
    }

    /// <summary>A subgradient step, scaled for each limit by its recent gradients and its price.</summary>
    /// <param name="step">The share by which a price may move.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(double[] demand, double step)
    {
        _forgotten *= Memory;
        for (int limit = 0; limit < Prices.Length; limit++)
        {
            if (double.IsFinite(limits.Supply[limit]))
            {
                double rise = limit < limits.Targets ? 1 - demand[limit] : limits.Excess(limit, demand[limit]);
                _mean[limit] = (Momentum * _mean[limit]) + ((1 - Momentum) * rise);
                _square[limit] = (Memory * _square[limit]) + ((1 - Memory) * rise * rise);
                double direction = _mean[limit] / (Math.Sqrt(_square[limit] / (1 - _forgotten)) + 0.1);
                double size = Prices[limit] + limits.Floor[limit];
                Prices[limit] = Math.Clamp(Prices[limit] + (step * direction * size), 0, limits.Ceiling(limit));
            }
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_forgotten);
        writer.WriteArray<double>(Prices);
        writer.WriteArray<double>(_mean);
        writer.WriteArray<double>(_square);
    }

    public void Restore(BinaryReader reader) => (_forgotten, Prices, _mean, _square) =
        (reader.ReadDouble(), reader.ReadArray<double>(), reader.ReadArray<double>(), reader.ReadArray<double>());
}
