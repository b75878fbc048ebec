using SatSched.Core;
using SatSched.Solver.Hybrid;

namespace SatSched.Solver.Tests;

public class SearchOptionsTests
{
    private static readonly Dictionary<string, SearchOptions> Faulty = new()
    {
        ["algorithm: must be hybrid, iaco-tm, iaco, taco-tm or greedy"] = new() { Algorithm = (Algorithm)9 },
        ["iterations: must be at least 1, but is 0"] = new() { Iterations = 0 },
        ["timeLimit: must be from 0.001 to 31536000, but is 0"] = new() { TimeLimit = TimeSpan.Zero },
        ["gap: must be from 0 to 1, but is 5"] = new() { Gap = 5 },
        ["alpha: must be from 0 to 10, but is NaN"] = new() { Colony = new() { Alpha = double.NaN } },
        ["rho: must be from 0 to 1, but is -0.1"] = new() { Colony = new() { Rho = -0.1 } },
        ["phaseTwoAnts: must be from 1 to 10000, but is 0"] = new() { Colony = new() { PhaseTwoAnts = 0 } },
    };

    public static TheoryData<string> Messages => [.. Faulty.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_setting_out_of_range_is_named(string message) =>
        Assert.Equal(message, Assert.Throws<InputException>(Faulty[message].Validate).Message);

    [Fact]
    public void The_presets_are_the_papers()
    {
        Assert.Equal((true, true, true, 0.3), Preset(new() { Algorithm = Algorithm.IacoTm }));
        Assert.Equal((true, true, true, 0.3), Preset(new() { Algorithm = Algorithm.Iaco }));
        Assert.Equal((false, false, false, 0.2), Preset(new() { Algorithm = Algorithm.TacoTm }));
    }

    [Fact]
    public void Each_improvement_is_switched_alone()
    {
        var plain = new SearchOptions { Algorithm = Algorithm.TacoTm };

        Assert.Equal((true, false, false, 0.2), Preset(plain with { Colony = new() { AntWindow = true } }));
        Assert.Equal((false, true, false, 0.2), Preset(plain with { Colony = new() { Perturbation = true } }));
        Assert.Equal((false, false, true, 0.2), Preset(plain with { Colony = new() { TwoPhases = true } }));
        Assert.Equal(
            (true, false, true, 0.5),
            Preset(new() { Algorithm = Algorithm.IacoTm, Colony = new() { Perturbation = false, Rho = 0.5 } }));
    }

    private static (bool, bool, bool, double) Preset(SearchOptions options) =>
        (options.UsesAntWindow, options.UsesPerturbation, options.UsesTwoPhases, options.Rho);
}
