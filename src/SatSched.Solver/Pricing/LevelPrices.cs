using SatSched.Solver.Model;
using SatSched.Solver.Protocol;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Pricing;

/// <summary>One level's price in each stage, and the demand since they last moved.</summary>
/// <param name="floor">A price moves by shares of itself plus this.</param>
internal sealed class LevelPrices(Level level, double floor)
{
    /// <summary>A demand that is off by this share moves the prices by a whole step.</summary>
    private const double FullExcess = 0.4;
    private const double MostSteps = 2;

    private readonly double[] _taken = new double[level.Openings.Length];
    private readonly double[] _refilled = new double[level.Openings.Length];
    private double[] _meanDemand = new double[level.Openings.Length];

    public Level Level => level;

    public double Floor => floor;

    public double[] Prices { get; private set; } = new double[level.Openings.Length];

    /// <summary>Each rise of the price opens a run of stages, and each fall closes one.</summary>
    /// <param name="other">Over the same stages, in place of its own.</param>
    public double ValueOfSupply(Level? other = null)
    {
        var (_, _, openings, closings) = other ?? level;
        double value = Prices[^1] * closings[^1];
        for (int stage = 0; stage < Prices.Length; stage++)
        {
            double rise = RiseAt(stage);
            value += rise >= 0 ? rise * openings[stage] : -rise * closings[stage - 1];
        }

        return value;
    }

    public double RiseAt(int stage) => Prices[stage] - (stage > 0 ? Prices[stage - 1] : 0);

    /// <summary>That of a time that lies in several stages: it counts for each run that holds any of them.</summary>
    public double PriceIn(int first, int last)
    {
        double price = Prices[first];
        for (int stage = first + 1; stage <= last; stage++)
        {
            price += Math.Max(0, RiseAt(stage));
        }

        return price;
    }

    public void AddUse(int stage, in PathUse use) => _taken[stage] += level.Rates.Of(use);

    public void AddContact(int stage, double seconds) =>
        (level.PerContactS > 0 ? _taken : _refilled)[stage] += Math.Abs(level.PerContactS) * seconds;

    /// <param name="step">The share by which a price may move.</param>
    /// <param name="momentum">How much of the past the demand keeps.</param>
    public void Move(double step, double momentum)
    {
        for (int stage = 0; stage < Prices.Length; stage++)
        {
            _meanDemand[stage] =
                (momentum * _meanDemand[stage]) + ((1 - momentum) * (_taken[stage] - _refilled[stage]));
        }

        double turnover = Math.Max(_taken.Sum(), level.Openings[0] + level.Closings[^1] + _refilled.Sum());
        Array.Clear(_taken);
        Array.Clear(_refilled);
        if (step > 0 && turnover > 0)
        {
            double mean = Prices.Average(), perExcess = Prices.Length / (FullExcess * turnover);
            double[] reach = Array.ConvertAll(Prices, price => step * (((price + mean) / 2) + floor));
            double[] gains = Array.ConvertAll(reach, each => each * perExcess);
            double ceiling = Math.Min(Prices.Max() + (MostSteps * reach.Max()), 1e12 * floor);
            Prices = new LevelStep(level, Prices, _meanDemand, gains).Take(ceiling);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<double>(Prices);
        writer.WriteArray<double>(_meanDemand);
    }

    public void Restore(BinaryReader reader) =>
        (Prices, _meanDemand) = (reader.ReadArray<double>(), reader.ReadArray<double>());
}
