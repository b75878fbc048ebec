using SatSched.Core;
using SatSched.Formats.Elements;
using static SatSched.TestSupport.OemWriter;

namespace SatSched.Planning.Tests;

public sealed class EphemerisCampaignTests : IDisposable
{
    private static readonly string Examples = Path.Combine(ReferenceData.Checkout, "examples");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_papers_algorithms_plan_from_an_ephemeris_unless_a_strip_could_span_a_gap()
    {
        SolveOptions options = new() { Algorithm = Algorithm.IacoTm, Iterations = 1 };

        var solution = await Planner.SolveAsync(FindWindows(gapS: 600), options);
        var refusal = await Assert.ThrowsAsync<InputException>(() => Planner.SolveAsync(FindWindows(gapS: 5), options));

        Assert.Contains(solution.Schedule.Observations, observation => observation.Satellite == "OWN");
        Assert.Contains("a gap in an ephemeris", refusal.Cause);
    }

    private Instance FindWindows(double gapS)
    {
        string elements = Path.Combine(Examples, "orbits.tle");
        var orbit = ElementFile.Read(elements, Assert.Fail)[0].Elements with { MeanAnomalyDeg = 100 };
        string text = Head + Segment("OWN", orbit, 0, 3000) + Segment("OWN", orbit, 3000 + gapS, 10_800);
        return Planner.FindWindows(
            new()
            {
                OrbitsFile = elements,
                MoreOrbitsFiles = [_folder.Write("own.oem", text)],
                Targets = Planner.ReadTargets(Path.Combine(Examples, "targets.csv"), Assert.Fail),
                Start = Sample.Epoch,
                Hours = 3,
            },
            warning => Assert.Contains("'OWN' has no ephemeris", warning));
    }
}
