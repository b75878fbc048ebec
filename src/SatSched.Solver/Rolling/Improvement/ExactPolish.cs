using SatSched.Solver.Hybrid;
using SatSched.Solver.Pricing;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Rolling.Improvement;

/// <summary>
/// Lets an ant look for an orbit's exact best path. Where there is room for few strips, that may be far from the
/// programme's path trimmed to the limits.
/// </summary>
internal sealed class ExactPolish
{
    // The first two generations are there for an early answer.
    private const int FirstSweep = 50;

    // Before this progress the worths still change much, and only an orbit of few offers repays the search.
    private const double SteadyFrom = 0.6;
    private const int FewOffers = 100;
    private const double LeastGain = 1e-4;

    private readonly ExactPathSearch _exact = new();
    private PathQuery _query;
    private OwnPrices _own;
    private int _work;

    public static int WorkFor(Sweep sweep, int offers) => !sweep.LocalSearch || sweep.Number < FirstSweep ? 0
        : sweep.Progress >= SteadyFrom ? 20_000
        : offers <= FewOffers ? 5_000
        : 0;

    /// <summary>Starts on an orbit, and returns the query that the programme is to solve.</summary>
    public PathQuery Open(in PathQuery query, in OwnPrices own, int work)
    {
        // A count that the programme holds has no price in its tariff.
        var uncounted = own.Tariff with { PerObservation = 0 };
        double rest = uncounted == default ? 0 : own.Worth - (own.Tariff.PerObservation * query.MostStrips);
        (_own, _work) = (query.MostStrips > 0 ? new(uncounted, rest) : own, work);
        return _query = query with { Optimistic = work > 0 };
    }

    /// <summary>Offers the local search a path that beats its plan, if one is found.</summary>
    public void Improve(LocalSearch search, PathProgramme programme, ReadOnlySpan<Offer> offers)
    {
        if (_work == 0 || offers.IsEmpty)
        {
            return;
        }

        var paid = _query.TariffWithTurns.Plus(_own.Tariff.Times(-1));
        double toBeat = Math.Max(0, search.ValueAt(paid)) * (1 + LeastGain);
        if (programme.Value + _own.Worth > toBeat
            && _exact.Solve(programme, offers, _query, _own, _work, toBeat) is var path && path.Use.Value > toBeat)
        {
            search.Try(path);
        }
    }
}
