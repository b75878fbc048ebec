using SatSched.Solver.Agile;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Tests.Agile;

public class StareProgrammeTests
{
    /// <summary>The programme drops labels and skips blocks, and none of that may cost it a path.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.08)]
    public void It_is_worth_no_less_than_a_plain_recurrence_and_hardly_more(double perTurnSecond)
    {
        double plainSum = 0, ownSum = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var problem = new Problem(AwkwardScenario.From(seed, targets: 14, agileOnly: true));
            var planner = (AgilePlanner)problem.Planners[0];
            if (planner.Windows.All.Length == 0)
            {
                continue;
            }

            var random = new Random(seed);
            float[] prices = [.. problem.Priorities.Select(priority => (float)(priority * random.Next(1, 4) / 3))];
            var tariff = new Tariff(PerSecond: 0.02, PerObservation: 0.1, PerTurnSecond: perTurnSecond);

            double plain = PlainValue(planner, prices, tariff), own = ValueOf(problem, prices, tariff, beam: null);

            Assert.True(own >= plain - 1e-4, $"Seed {seed}: {own} is below {plain}");
            Assert.InRange(ValueOf(problem, prices, tariff, beam: 2), 0, own + 1e-4);
            (plainSum, ownSum) = (plainSum + plain, ownSum + own);
        }

        Assert.InRange(ownSum, 300, 1.25 * plainSum);
    }

    private static double ValueOf(Problem problem, float[] prices, Tariff tariff, int? beam)
    {
        Tariff[] tariffs = [.. problem.Planners[0].Orbits.Select(_ => tariff)];
        var order = new PricingOrder(0, 0, new(tariffs), new(prices), new(1, false, beam));
        return ((PricingReply)order.Run(new Workbench(problem), default)).Uses.Items.ToArray().Sum(use => use.Value);
    }

    /// <summary>For every start of every window, the best value by the lead of the stare before.</summary>
    private static double PlainValue(AgilePlanner planner, float[] prices, Tariff tariff)
    {
        var (sights, turns) = (planner.Sights, planner.OptimisticTurns);
        var stares = planner.Windows.All
            .SelectMany(window => Enumerable.Range(window.First, window.Last - window.First + 1).Select(start => (
                Window: window, Start: start, End: start + window.Steps, Values: new Dictionary<int, double>())))
            .OrderBy(stare => stare.Start)
            .ToArray();
        foreach (var (window, start, _, values) in stares)
        {
            double gain = planner.Windows.TargetsOf(window).ToArray().Sum(target => prices[target])
                - tariff.Of(window.Steps * planner.StepS, 0, 1);
            Offer(-1, 0, sights.Nadir(start), start);
            foreach (var before in stares.Where(before => before.End <= start && before.Window.Lead != window.Lead))
            {
                double value = before.Values.Where(path => path.Key != window.Lead).Select(path => path.Value)
                    .DefaultIfEmpty(double.NegativeInfinity).Max();
                Offer(before.Window.Lead, value, sights.To(before.Window.To, before.End), start - before.End);
            }

            void Offer(int lead, double value, Sight from, int gap)
            {
                if (from.ChordSquaredTo(sights.To(window.From, start)) is var chord && chord <= turns.Widest(gap))
                {
                    value += gain - (tariff.PerTurnSecond * turns.SecondsFor(chord));
                    values[lead] = Math.Max(value, values.GetValueOrDefault(lead, double.NegativeInfinity));
                }
            }
        }

        return stares.SelectMany(stare => stare.Values.Values).Append(0).Max();
    }
}
