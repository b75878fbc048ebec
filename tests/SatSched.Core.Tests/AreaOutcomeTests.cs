using SatSched.Core.Omissions;
using static SatSched.Core.Tests.AreaFlight;
using static SatSched.Core.Tests.Overflight;

namespace SatSched.Core.Tests;

/// <summary>Why the rest of an area is left.</summary>
public class AreaOutcomeTests
{
    /// <summary>Far from the square, with time to turn.</summary>
    private static readonly Observation StripBefore = Strip with { StartS = 310, EndS = 320 };
    private static readonly Observation StareBefore = Stare(Beside("square", 310, 0), 305, 10);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_area_with_nothing_covered_is_left_out_for_what_it_lacks(bool isAgile)
    {
        var (satellite, before) = isAgile ? (Scanning, StareBefore) : (Rolling, StripBefore);
        var drained = satellite with { BatteryWh = 10.5, ImagingW = 3600 };

        Assert.Equal(Reason.WouldFit, ReasonOf(Of(satellite, Square)));
        Assert.Equal(Reason.ZeroPriority, ReasonOf(Of(satellite, Square with { Priority = 0 })));
        Assert.Equal(Reason.NeverInView, ReasonOf(Of(satellite, SquareAround(Beside("square", 400, 900)))));
        Assert.Equal(Reason.NoSensor, ReasonOf(Of(satellite, Square with { Sensor = "radar" })));
        Assert.Equal(Reason.OnlyInDarkness, ReasonOf(Of(satellite with { MinSunElevationDeg = 89 }, Square)));
        Assert.Equal(
            Reason.OutsideItsTimes, ReasonOf(Of(satellite, Square with { Deadline = Sample.Epoch.AddSeconds(200) })));
        Assert.Equal(Reason.Storage, ReasonOf(Of(satellite with { Storage = 10 }, Square)));
        Assert.Equal(Reason.StoragePerOrbit, ReasonOf(Of(satellite with { StoragePerOrbit = 10 }, Square)));
        Assert.Equal(Reason.Battery, ReasonOf(Of(drained, Square)));
        var brief = satellite with { MaxOnS = 10 };
        Assert.Equal(Reason.ObservationsPerOrbit, ReasonOf(Of(brief with { MaxObservationsPerOrbit = 1 }, Square)));
        Assert.Equal(Reason.MaxObservations, ReasonOf(Of(brief, Square, mostInAll: 1)));
        Assert.Equal(Reason.Observation, ReasonOf(Of(brief with { SettleS = 300 }, Square)));
        Assert.Equal(
            isAgile ? Reason.WouldFit : Reason.EnergyPerOrbit,
            ReasonOf(Of(satellite with { EnergyPerOrbit = 10 }, Square)));

        Reason ReasonOf(Instance instance)
        {
            var omission = Assert.Single(Omission.AllOf(instance, instance.Stated(before)));
            Assert.StartsWith("Of its surface, 100% ", omission.Sentence, StringComparison.Ordinal);
            return omission.Reason;
        }
    }

    [Fact]
    public void The_shares_left_follow_the_edge_of_what_the_satellite_can_see()
    {
        // It looks to the right alone, and its one strip takes all of its time.
        var instance = Of(Rolling with { LookSide = LookSide.Right }, Square);
        var schedule = instance.Stated(Strip);

        var outcome = Assert.Single(AreaOutcome.OfEach(instance, schedule));

        Assert.Empty(Omission.AllOf(instance, schedule));
        Assert.Equal([Reason.NeverInView, Reason.Observation], outcome.Left.Select(part => part.Reason).Order());
        Assert.All(outcome.Left, part => Assert.Equal((1 - outcome.Share) / 2, part.Share, 0.01));
        Assert.Equal(1, outcome.Share + outcome.Left.Sum(part => part.Share), 1e-9);
    }

    [Fact]
    public void An_area_that_is_covered_has_nothing_left()
    {
        var instance = Of(Rolling with { FovDeg = 20 }, Square);

        var outcome = Assert.Single(AreaOutcome.OfEach(instance, instance.Stated(Strip)));

        Assert.Equal((1, 420), (outcome.Share, outcome.ReachedS));
        Assert.Empty(outcome.Left);
    }
}
