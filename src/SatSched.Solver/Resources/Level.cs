using SatSched.Solver.Model;

namespace SatSched.Solver.Resources;

/// <summary>
/// A resource that is refilled up to a ceiling, as prices see it: any run of a satellite's <see cref="Stages"/> takes
/// no more than the opening of its first and the closing of its last.
/// </summary>
/// <param name="Rates">What observations take.</param>
/// <param name="PerContactS">What a second of contact takes. It is negative where that refills.</param>
internal sealed record Level(Tariff Rates, double PerContactS, double[] Openings, double[] Closings);
