using CsCheck;
using SatSched.Solver.Model;
using SatSched.Solver.Rolling;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Solver.Tests.Rolling;

public class PathProgrammeTests
{
    private const double StepDeg = 0.5;

    /// <summary>On data that lies on the grid, rounding loses nothing, so the plain recurrence must agree.</summary>
    [Fact]
    public void It_finds_the_value_of_a_plain_recurrence_and_a_path_that_has_it()
    {
        var programme = new PathProgramme();
        Gen.Int.Sample(
            seed =>
            {
                var random = new Random(seed);
                var limits = new RollingLimits(
                    Sample.Satellite() with { MaxOnS = 10 + random.Next(30), SettleS = random.Next(6) });
                var tariff = new Tariff(0.2 * random.Next(4), 0.1 * random.Next(4), random.Next(3));
                var query = new PathQuery(limits, tariff, StepDeg, Optimistic: false, MostStrips: random.Next(4));
                var offers = Offers(random);
                double expected = PlainValue(offers, query);

                var path = programme.Solve(offers, query);

                Assert.Equal(expected, path.Use.Value, 1e-3);
                double worth = path.Members.ToArray().Sum(member => offers[member].Worth);
                Assert.Equal(expected, worth - tariff.Of(path.Use.Seconds, path.Use.Degrees, path.Strips), 1e-3);
                Assert.InRange(
                    programme.Solve(offers, query with { Optimistic = true, StepDeg = 0.37 }).Use.Value, expected, 1e3);
            },
            seed: "0000000000001",
            iter: 300,
            threads: 1);
    }

    [Fact]
    public void With_a_ramp_its_bound_holds_and_is_far_nearer_than_one_that_ignores_the_ramp()
    {
        var programme = new PathProgramme();
        double excess = 0, excessIgnoring = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var prompt = Sample.Satellite() with { MaxOnS = 20, SettleS = random.Next(3), SlewRateDegPerS = 0.5 };
            var limits = new RollingLimits(prompt with { SlewAccelDegPerS2 = 0.5 / (1 + random.Next(8)) });
            var query = new PathQuery(limits, new(0.1, 0.1), 0.02, Optimistic: true, MostStrips: random.Next(4));
            var offers = Offers(random);
            double plain = PlainValue(offers, query), bound = programme.Solve(offers, query).Use.Value;

            Assert.True(bound >= plain, $"Seed {seed}");
            excess += bound - plain;
            excessIgnoring += programme.Solve(offers, query with { Limits = new(prompt) }).Use.Value - plain;
        }

        Assert.InRange(excess, 0, excessIgnoring / 2);
    }

    [Fact]
    public void A_strip_of_the_bound_pays_for_the_shortest_time_on()
    {
        var programme = new PathProgramme();
        double excess = 0, excessIgnoring = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var brief = Sample.Satellite() with { MaxOnS = 14 + random.Next(20), SettleS = random.Next(6) };
            var limits = new RollingLimits(brief with { MinOnS = 2 + random.Next(12) });
            var query = new PathQuery(limits, new(0.4, 0.1), 0.02, Optimistic: true, MostStrips: random.Next(4));
            var offers = Offers(random);
            var path = programme.Solve(offers, query);
            double plain = PlainValue(offers, query);
            double worth = path.Members.ToArray().Sum(member => offers[member].Worth);

            Assert.True(path.Use.Value >= plain, $"Seed {seed}");
            Assert.Equal(path.Use.Value, worth - query.Tariff.Of(path.Use), 1e-3);
            excess += path.Use.Value - plain;
            excessIgnoring += programme.Solve(offers, query with { Limits = new(brief) }).Use.Value - plain;
        }

        Assert.InRange(excess, 0, excessIgnoring / 4);
    }

    [Fact]
    public void Once_warm_it_allocates_nothing()
    {
        var programme = new PathProgramme();
        var offers = Offers(new Random(3));
        var query = new PathQuery(
            new RollingLimits(Sample.Satellite()), new Tariff(0.1, 0.1, 0), 0.05, Optimistic: true, MostStrips: 3);
        programme.Solve(offers, query);

        long before = GC.GetAllocatedBytesForCurrentThread();
        int strips = programme.Solve(offers, query).Strips;

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.InRange(strips, 1, 3);
    }

    private static Offer[] Offers(Random random)
    {
        var spans = Enumerable.Range(0, 1 + random.Next(14)).Select(_ => random.Next(90)).Order()
            .Select(startS => (StartS: startS, EndS: startS + 1 + random.Next(10))).ToArray();
        int[] byEnd = [.. Enumerable.Range(0, spans.Length).OrderBy(index => spans[index].EndS)];
        return [.. spans.Select((span, index) =>
        {
            double low = random.Next(-16, 12) * StepDeg;
            return new Offer(
                index, Array.IndexOf(byEnd, index), span.StartS, span.EndS, low, low + (random.Next(11) * StepDeg),
                    1 + random.Next(9));
        })];
    }

    private static double PlainValue(Offer[] offers, PathQuery query)
    {
        var strips = (
            from cell in Enumerable.Range(-16, 40)
            let roll = cell * StepDeg
            let seen = offers.Where(offer => offer.LowDeg <= roll && roll <= offer.HighDeg).ToArray()
            from first in seen
            from last in seen
            where first.StartS <= last.StartS && last.EndS - first.StartS <= query.Limits.MaxOnS
            let worth =
                seen.Where(offer => offer.StartS >= first.StartS && offer.EndS <= last.EndS).Sum(offer => offer.Worth)
            let paidS = Math.Max(last.EndS - first.StartS, query.Limits.MinOnS)
            select (first.StartS, last.EndS, Roll: roll, Gain: worth - query.Tariff.Of(paidS, 0, 1)))
                .ToArray();

        // After n rounds, each strip has the best value of a path of at most n strips that ends with it.
        double[] values = [.. strips.Select(_ => double.NegativeInfinity)];
        for (int round = 0; round < (query.MostStrips > 0 ? query.MostStrips : offers.Length); round++)
        {
            values = [.. strips.Select(strip => strip.Gain + strips.Index()
                .Where(before =>
                    strip.StartS - before.Item.EndS >= query.Limits.TransitionS(before.Item.Roll, strip.Roll))
                .Select(before =>
                    values[before.Index] - (query.Tariff.PerDegree * Math.Abs(strip.Roll - before.Item.Roll)))
                .Append(-query.Tariff.PerDegree * Math.Abs(strip.Roll)).Max())];
        }

        return values.Append(0).Max();
    }
}
