using SatSched.Core;
using SatSched.Orbits.Generation;

namespace SatSched.Benchmarks.Running;

/// <summary>The standard instances with agile satellites, each a day long.</summary>
internal static class AgileFamily
{
    private const string WithDeadlines = "agile-deadlines";

    private static readonly OrderedDictionary<string, GeneratorOptions> Members = new()
    {
        ["agile-dense"] = Agile(2, 10_000, seed: 1),
        [WithDeadlines] = Agile(2, 1000, seed: 2) with
        {
            Layout = Layout.Scattered,
            Area = Area.Region,
            Limits = Limits.Loose,
            TimeStepS = 5,
        },
        ["agile-mixed"] = Agile(6, 10_000, seed: 3) with { Pointing = FleetPointing.Mixed },
        ["agile-swath"] = Agile(2, 10_000, seed: 4) with { SwathKm = 40 },
        ["agile-battery"] = Agile(4, 3000, seed: 5) with { Limits = Limits.Battery },
    };

    public static IEnumerable<string> Names => Members.Keys;

    public static Instance Generate(string name)
    {
        var scenario = ScenarioGenerator.Invent(Members[name]);
        if (name == WithDeadlines)
        {
            var dice = new Dice(Members[name].Seed, stream: 9);
            scenario = scenario with { Targets = [.. scenario.Targets.Select(target => Timed(target, dice))] };
        }

        return scenario.ToInstance(_ => { }, Environment.ProcessorCount, CancellationToken.None);
    }

    private static GeneratorOptions Agile(int satellites, int targets, int seed) =>
        Family.Clustered(satellites, targets) with { Pointing = FleetPointing.Agile, Seed = seed };

    /// <summary>Wanted for 6 to 12 hours.</summary>
    private static Target Timed(Target target, Dice dice)
    {
        var earliest = ScenarioGenerator.Epoch.AddMinutes(Math.Round(60 * dice.Between(-3, 18)));
        var deadline = earliest.AddMinutes(Math.Round(60 * dice.Between(6, 12)));
        return target with { Earliest = earliest, Deadline = deadline };
    }
}
