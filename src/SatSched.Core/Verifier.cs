using SatSched.Core.Flying;
using SatSched.Core.Rules;

namespace SatSched.Core;

/// <summary>The rules of the model as a program. It trusts no table of the search, which it judges.</summary>
internal static class Verifier
{
    /// <summary>The slack that every comparison allows.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>The slack on an angle that comes from flying the orbit: about a metre on the ground.</summary>
    public const double AngleToleranceDeg = 1e-4;

    /// <summary>The slack on a distance over the ground.</summary>
    public const double GroundToleranceKm = 1e-3;

    private static readonly IRule[] Rules =
    [
        new KnownIdsRule(),
        new FreezeRule(),
        new PointingRule(),
        new WindowCaptureRule(),
        new AimCaptureRule(),
        new CaptureLimitRule(),
        new OnceRule(),
        new HorizonRule(),
        new TimeStepRule(),
        new OnTimeRule(),
        new RollRangeRule(),
        new OffNadirRule(),
        new ScanRule(),
        new StareRule(),
        new OrbitRule(),
        new TransitionRule(),
        new ContactRule(),
        new ContactGapRule(),
        new AntennaRule(),
        new OutageRule(),
        new OrbitBudgetRule(),
        new StorageRule(),
        new BatteryRule(),
        new ObservationCountRule(),
        new CoverageRule(),
        new TotalsRule(),
    ];

    /// <summary>Every breach of a rule. A schedule is valid when there is none.</summary>
    public static IReadOnlyList<Violation> Verify(Instance instance, Schedule schedule)
    {
        var flown = new FlownSchedule(instance, schedule);
        return [.. Rules.SelectMany(rule => rule.Check(flown))];
    }

    /// <summary>Every rule asks that this be true, so a NaN, which compares false, cannot slip by.</summary>
    public static bool AtMost(double value, double limit) => value <= limit + Tolerance;
}
