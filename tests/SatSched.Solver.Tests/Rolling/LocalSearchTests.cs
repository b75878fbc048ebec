using SatSched.Core;
using SatSched.Solver.Model;
using SatSched.Solver.Numerics;
using SatSched.Solver.Rolling;
using SatSched.Solver.Rolling.Improvement;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Tests.Rolling;

public class LocalSearchTests
{
    [Fact]
    public void It_joins_offers_that_share_only_a_sliver_of_roll() => Assert.Equal(
        [new Strip(0, 0, 9, 10.003)],
        Improved(Sample.Satellite(), [], (0, 5, 5, 10.004, 1), (4, 9, 10.003, 15, 1)));

    [Fact]
    public void It_rolls_an_earlier_strip_over_to_make_a_later_one_reachable() => Assert.Equal(
        [new Strip(0, 0, 5, 4), new Strip(0, 21, 26, 10)],
        Improved(Sample.Satellite(), [new Strip(0, 0, 5, 0)], (0, 5, 0, 5, 1), (21, 26, 10, 15, 1)));

    [Fact]
    public void It_gives_up_the_cheap_end_of_a_strip_to_fit_storage() => Assert.Equal(
        [new Strip(0, 0, 10, 0)],
        Improved(
            Sample.Satellite() with { StoragePerOrbit = 12 },
            [new Strip(0, 0, 15, 0)],
            (0, 5, 0, 5, 9),
            (5, 10, 0, 5, 9),
            (10, 15, 0, 5, 1)));

    [Fact]
    public void It_swaps_a_strip_for_a_better_one_when_only_one_is_allowed() => Assert.Equal(
        [new Strip(0, 100, 105, 20)],
        Improved(
            Sample.Satellite() with { MaxObservationsPerOrbit = 1 },
            [new Strip(0, 0, 5, 0)],
            (0, 5, 0, 5, 1),
            (100, 105, 20, 25, 9)));

    [Fact]
    public void It_counts_the_first_slew_from_nadir_against_energy() => Assert.Equal(
        [new Strip(0, 100, 105, -10)],
        Improved(
            Sample.Satellite() with { EnergyPerDeg = 1, EnergyPerOrbit = 15 },
            [],
            (0, 5, 11, 16, 9),
            (100, 105, -15, -10, 1)));

    private static List<Strip> Improved(
        Satellite satellite, Strip[] strips,
            params (double StartS, double EndS, double Low, double High, double Worth)[] windows)
    {
        Offer[] offers = [.. windows.Select((window, index) =>
            new Offer(index, index, window.StartS, window.EndS, window.Low, window.High, window.Worth))];
        var limits = new RollingLimits(satellite);
        var tariff = new Tariff(0.01, 0.01, 0);
        var search = new LocalSearch();
        search.Reset(
            offers, offers.Length, new OrbitTerms(limits, limits.SecondsPerOrbit, tariff, tariff, 1, Improves: true),
                new RandomStream(1));
        search.Adopt(strips);
        for (int round = 0; round < 10; round++)
        {
            search.Improve();
        }

        List<Strip> result = [];
        search.Runs.AppendStrips(0, result);
        return [.. result.Select(strip => strip with { RollDeg = Math.Round(strip.RollDeg, 6) })];
    }
}
