using SatSched.Actors;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>Finds work for nodes that have run out, among the orders that other nodes have not yet begun.</summary>
internal static class Recalls
{
    /// <summary>A share shorter than so many round trips would end before its orders had moved.</summary>
    private const double LeastTrips = 4;

    /// <param name="links">Of all the nodes.</param>
    /// <param name="isOpen">Whether the search still needs replies to a round.</param>
    public static void Send(Link[] links, Func<long, bool> isOpen)
    {
        var shares = links.SelectMany(link => link.Pending, (link, pending) => (Link: link, Pending: pending)).ToList();
        var served = shares.Select(share => share.Pending.RecalledFor).ToHashSet();

        // The search waits for an ordinary round, and can go on without its errands.
        shares = [.. shares
            .Where(share => CanGive(share.Link, share.Pending, lagS: 0) && isOpen(share.Pending.Share.Round))
            .OrderBy(share => share.Pending.Share.Kind == RoundKind.Errands)
            .ThenByDescending(share => share.Link.LeftS(share.Pending))];
        foreach (var idle in links.Where(link => link.Pending.Count == 0 && !served.Contains(link)))
        {
            if (shares.Find(share => CanGive(share.Link, share.Pending, idle.Speed.LagS)) is ({ } busy, { } pending))
            {
                pending.RecalledFor = idle;
                double part = idle.Speed.Pace / (idle.Speed.Pace + busy.Speed.Pace);
                busy.Send(new Recall(pending.Share.Number, part, (int)Math.Round(idle.Speed.LagS / pending.OrderS)));
            }
        }
    }

    /// <param name="busy">The node that has the share.</param>
    /// <param name="pending">The share.</param>
    /// <param name="lagS">That of the node which would get its orders.</param>
    private static bool CanGive(Link busy, PendingShare pending, double lagS) =>
        pending is { RecalledFor: null, HasAllBegun: false, IsRunLocally: false }
        && pending.WorkS > LeastTrips * (busy.Speed.LagS + lagS);
}
