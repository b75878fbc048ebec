using MathNet.Numerics.Distributions;
using SatSched.Server.Batches;

namespace SatSched.Cli.Batches;

/// <summary>A mean with its 95% confidence interval by Student's t, which one value does not have.</summary>
internal sealed record Estimate(double Mean, double? Low, double? High)
{
    public static Estimate Of(List<double> values)
    {
        var (mean, deviation, _) = Statistic.Of(values)!;
        var reach = deviation is { } spread
            ? StudentT.InvCDF(0, 1, values.Count - 1, 0.975) * spread / Math.Sqrt(values.Count)
            : (double?)null;
        return new Estimate(mean, mean - reach, mean + reach);
    }
}
