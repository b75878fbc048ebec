using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Resources;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>What the path programme is asked, besides the offers.</summary>
/// <param name="Limits">The satellite's.</param>
/// <param name="Tariff">The resource limits, as prices.</param>
/// <param name="StepDeg">The width of a roll cell.</param>
/// <param name="Optimistic">
/// True to round every comparison in the path's favour, so that no valid path is worth more than the one found. False
/// to stand each cell for the roll at its centre.
/// </param>
/// <param name="MostStrips">A count to hold exactly, at one sweep per strip, or 0 for none.</param>
internal readonly record struct PathQuery(
    RollingLimits Limits, Tariff Tariff, double StepDeg, bool Optimistic, int MostStrips)
{
    /// <summary>
    /// What a turn takes on top of its degrees at the full rate. The ramp adds its whole time to a long turn, and next
    /// to nothing to a short one.
    /// </summary>
    public double PauseS => Limits.Slew.SettleS + (Optimistic ? 0 : Limits.Slew.RampS);

    /// <summary>With its price of turning put on the degrees and the strips.</summary>
    public Tariff TariffWithTurns =>
        Tariff.Plus(new(0, Tariff.PerTurnSecond / Limits.Slew.RateDegPerS, Tariff.PerTurnSecond * PauseS));

    /// <summary>
    /// The ramp that <see cref="PauseS"/> leaves out. No turn is quicker than both one at half the rate, and one at the
    /// full rate after this time.
    /// </summary>
    public double RampLeftS => Optimistic ? Limits.Slew.RampS : 0;

    /// <summary>
    /// The least time that a strip pays for. The offers of a pessimistic query are that long already.
    /// </summary>
    public double ShortestPaidS => Optimistic && Tariff.PerSecond > 0 ? Limits.MinOnS : 0;

    /// <summary>A small limit on the orbit's strips is held exactly, and so is not priced.</summary>
    /// <param name="least">Added to the prices of a second and a degree.</param>
    public static PathQuery ForAnt(RollingLimits limits, in OrbitTariff prices, double least, double cellsPerView)
    {
        var tariff = prices.All.Plus(new(least, least));
        return limits.StripsPerOrbit <= OrbitBudget.MostCounted
            ? new(limits, tariff with { PerObservation = prices.OfFleet }, StepOf(), false, limits.StripsPerOrbit)
            : new(limits, tariff, StepOf(), Optimistic: false, MostStrips: 0);

        double StepOf() => limits.StepDeg(cellsPerView);
    }

    public static PathQuery ForBound(RollingLimits limits, Tariff tariff, PricingGrid grid) => new(
        limits,
        tariff,
        limits.StepDeg(grid.Fineness),
        Optimistic: true,
        grid.Counted && limits.StripsPerOrbit <= OrbitBudget.MostCounted ? limits.StripsPerOrbit : 0);
}
