using SatSched.Core.Worth;

namespace SatSched.Core.Omissions;

/// <summary>What keeps one window out of a schedule. <see cref="Reason.WouldFit"/> when nothing does.</summary>
/// <param name="First">The place on the satellite's timeline of the first observation in the way.</param>
/// <param name="Last">That of the last.</param>
/// <param name="FromNadir">Whether the satellite's first turn is in the way.</param>
/// <param name="Orbit">The one whose limit is in the way.</param>
internal readonly record struct Obstacle(
    Reason Reason,
    int? First = null,
    int? Last = null,
    bool FromNadir = false,
    Shortfall? Shortfall = null,
    int Orbit = 0)
{
    /// <summary>Inside the verifier's tolerance, so that what is said to fit passes it.</summary>
    public const double Slack = Verifier.Tolerance / 2;
    public const double SlackDeg = Verifier.AngleToleranceDeg / 2;

    public static Obstacle None { get; } = new(Reason.WouldFit);

    public bool IsNone => Reason == Reason.WouldFit;

    /// <summary>By how much the limit would be exceeded.</summary>
    public double Excess => Shortfall is var (limit, used, needed) ? used + needed - limit : 0;

    /// <summary>How far a way of capturing the window got before it was barred.</summary>
    private int Progress => Reason switch
    {
        Reason.Done => -6,
        Reason.Frozen => -5,
        Reason.Angle => -4,
        Reason.Cloud => -3,
        Reason.Outage => -2,
        Reason.Contact => -1,
        Reason.Observation => 0,
        Reason.OffNadir => 1,
        Reason.Battery => 3,
        Reason.WouldFit => 4,
        _ => 2,
    };

    /// <param name="first">-1 stands for the horizon's start.</param>
    public static Obstacle Observations(int first, int last) => last < 0
        ? new(Reason.Observation, FromNadir: true)
        : new(Reason.Observation, Math.Max(0, first), last, FromNadir: first < 0);

    public static Obstacle? IfOver(Reason reason, double? limit, double? used, double needed, int orbit = 0) =>
        limit is { } most && needed > 0 && (used ?? 0) + needed > most + Slack
            ? new Obstacle(reason, Shortfall: new(most, used ?? 0, needed), Orbit: orbit)
            : null;

    public static Obstacle? IfDone(Instance instance, int target, double instantS) =>
        instance.Terms.Replan?.History is not null
        && instance.IsDone(target, instance.WorthTermsOf(target).PeriodOf(instantS))
            ? new(Reason.Done)
            : null;

    /// <summary>The angle or the cloud, if it is more than the target allows or leaves it no worth.</summary>
    public static Obstacle? IfSpoilt(Target target, in Conditions conditions)
    {
        var (_, angleDeg, percent) = conditions;
        if (angleDeg > target.MaxOffNadirDeg + SlackDeg || target.LossPerDeg * angleDeg >= 1)
        {
            double mostDeg = Math.Min(target.MaxOffNadirDeg ?? 180, 1 / target.LossPerDeg);
            return new(Reason.Angle, Shortfall: new(mostDeg, 0, angleDeg));
        }

        return percent > target.MaxCloudPercent + Slack || percent >= 100
            ? new(Reason.Cloud, Shortfall: new(target.MaxCloudPercent ?? 100, 0, percent))
            : null;
    }

    /// <summary>Of two ways, what bars the one that got further; or all the observations that bar the two.</summary>
    public Obstacle Or(Obstacle? earlier) => earlier switch
    {
        null => this,
        { Reason: Reason.Observation } other when Reason == Reason.Observation => this with
        {
            First = other.First < First ? other.First : First ?? other.First,
            Last = other.Last > Last ? other.Last : Last ?? other.Last,
            FromNadir = FromNadir || other.FromNadir,
        },
        { } other => Progress > other.Progress || (Reason == other.Reason && Excess < other.Excess) ? this : other,
    };
}

/// <summary>A limit, how much of it the schedule uses, and the least that a way tried would add.</summary>
internal readonly record struct Shortfall(double Limit, double Used, double Needed);
