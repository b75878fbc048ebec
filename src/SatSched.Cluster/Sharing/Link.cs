using System.Diagnostics;
using SatSched.Actors;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>A node that runs a coordinator's shares, as that coordinator knows it.</summary>
/// <param name="speed">A first guess.</param>
/// <param name="send">Takes a <see cref="Share"/> or a <see cref="Recall"/> there.</param>
internal class Link(NodeSpeed speed, Action<object> send)
{
    public NodeSpeed Speed => speed;

    /// <summary>The shares that it has not returned. A helper has at most one of each kind.</summary>
    public List<PendingShare> Pending { get; } = [];

    /// <summary>How long its errands should still keep it busy.</summary>
    public double ErrandsLeftS =>
        Pending.Find(pending => pending.Share.Kind == RoundKind.Errands) is { } errands ? LeftS(errands) : 0;

    /// <summary>How long a share should still take; negative if it should be back.</summary>
    public double LeftS(PendingShare pending) => DueS(pending) - pending.WaitedS;

    /// <summary>Whether a share has taken so many times as long as it should, and some seconds more.</summary>
    public bool IsLate(PendingShare pending, double times, double graceS) =>
        pending.WaitedS > graceS + (times * DueS(pending));

    public bool CanTake(RoundKind kind) =>
        !Pending.Exists(pending => pending.IsRunLocally || pending.Share.Kind == kind);

    public PendingShare? Find(long share) => Pending.Find(pending => pending.Share.Number == share);

    public void Send(Share share, double workS)
    {
        Pending.Add(new PendingShare(share, workS));
        send(share);
    }

    public void Send(Recall recall) => send(recall);

    private double DueS(PendingShare pending) =>
        speed.LagS + pending.WorkS + (pending.Share.Kind == RoundKind.Errands ? speed.OrdinaryS : 0);
}

/// <summary>A share that is out with a node.</summary>
internal sealed class PendingShare(Share share, double workS)
{
    private readonly long _sent = Stopwatch.GetTimestamp();

    /// <summary>Without the orders that have been given back.</summary>
    public Share Share { get; private set; } = share;

    /// <summary>How long it should keep the node busy, as it was sent.</summary>
    public double WorkS { get; } = workS;

    /// <summary>The same for one order, on average.</summary>
    public double OrderS { get; } = workS / share.Orders.Length;

    public double WaitedS => Stopwatch.GetElapsedTime(_sent).TotalSeconds;

    /// <summary>Whether the coordinator's own node has taken it on from a helper.</summary>
    public bool IsRunLocally { get; set; }

    /// <summary>The idle node that is to get what a recall brings, until the answer is in.</summary>
    public Link? RecalledFor { get; set; }

    /// <summary>Whether a recall has found nothing to give back.</summary>
    public bool HasAllBegun { get; set; }

    /// <summary>Takes those orders out of it.</summary>
    public Share Remove(int[] slots)
    {
        var leaving = Share.Slots.Index().ToLookup(each => slots.Contains(each.Item), each => each.Index);
        var removed = Part(leaving[true]);
        Share = Part(leaving[false]);
        return removed;

        Share Part(IEnumerable<int> places) => Share with
        {
            Slots = [.. places.Select(place => Share.Slots[place])],
            Orders = [.. places.Select(place => Share.Orders[place])],
        };
    }
}
