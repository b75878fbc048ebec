namespace SatSched.Cluster.Sharing;

/// <summary>How quickly one node returns a share, as learnt from its last few.</summary>
internal sealed class NodeSpeed(int threads, double lagS)
{
    /// <summary>A first guess at a round trip, and the least that is ever assumed.</summary>
    public const double LeastLagS = 0.0005;

    private const double Learning = 0.15;

    /// <summary>What is left of a poor record after a round without work, so that the node is tried again.</summary>
    private const double Forgetting = 0.98;

    public int Threads => threads;

    /// <summary>The seconds that a share spends on the wire and in queues.</summary>
    public double LagS { get; private set; } = lagS;

    /// <summary>Its seconds for one second of work on the coordinator's node.</summary>
    public double Slowness { get; private set; } = 1;

    /// <summary>How long ordinary rounds have kept it busy since errands were last dealt.</summary>
    public double OrdinaryS { get; private set; }

    /// <summary>The seconds of work, as the coordinator's node counts them, that it does in a second.</summary>
    public double Pace => threads / Slowness;

    /// <summary>Either figure may only double at a time, since one pause says little about the next round.</summary>
    public void Learn(double lagS, double slowness)
    {
        LagS += Learning * (Math.Clamp(lagS, LeastLagS, 2 * LagS) - LagS);
        Slowness += Learning * (Math.Clamp(slowness, Slowness / 2, 2 * Slowness) - Slowness);
    }

    public void NoteOrdinaryWork(double seconds) => OrdinaryS += seconds / threads;

    /// <summary>Errands get the time that ordinary rounds leave, if those cost what they last did.</summary>
    public NodeSpeed ForErrands()
    {
        var speed = new NodeSpeed(threads, LagS + OrdinaryS) { Slowness = Slowness };
        OrdinaryS = 0;
        return speed;
    }

    public void Rest()
    {
        LagS = Math.Max(LeastLagS, LagS * Forgetting);
        Slowness = 1 + ((Slowness - 1) * Forgetting);
    }
}
