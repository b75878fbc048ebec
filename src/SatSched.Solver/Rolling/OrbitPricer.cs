using System.Runtime.CompilerServices;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Rolling;

/// <summary>Solves one orbit's part of the relaxed problem.</summary>
internal sealed class OrbitPricer
{
    private readonly PathProgramme _programme = new();
    private Offer[] _offers = [];

    /// <summary>Appends the targets on the orbit's best path to <paramref name="captured"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PathUse Price(
        RollingOrbit orbit, ReadOnlySpan<float> prices, Tariff tariff, PricingGrid grid, List<int> captured)
    {
        var limits = orbit.Limits;
        if (limits.StripsPerOrbit == 0)
        {
            return default;
        }

        if (_offers.Length < orbit.Windows.Length)
        {
            _offers = new Offer[orbit.Windows.Length];
        }

        int count = 0;
        double worth = 0;
        bool hasInstant = false;
        for (int index = 0; index < orbit.Windows.Length; index++)
        {
            ref readonly var window = ref orbit.Windows[index];
            double price = prices[window.Target];
            if (price > 0)
            {
                _offers[count++] = new Offer(
                    index, orbit.EndRanks[index], window.StartS, window.EndS, window.LowDeg, window.HighDeg, price);
                worth += price;
                hasInstant |= window.OffS != window.EndS;
            }
        }

        // Windows of next to no length could be taken out of order within the rules' tolerance, which no sweep
        // through time would see. The worth of them all is a bound that needs no order.
        if (hasInstant)
        {
            foreach (var offer in _offers.AsSpan(0, count))
            {
                captured.Add(orbit.Windows[offer.Window].Target);
            }

            return new PathUse(worth, 0, 0, 0);
        }

        var path = _programme.Solve(_offers.AsSpan(0, count), PathQuery.ForBound(limits, tariff, grid));
        foreach (int member in path.Members)
        {
            captured.Add(orbit.Windows[member].Target);
        }

        return path.Use;
    }
}
