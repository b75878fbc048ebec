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
        var served = links.SelectMany(link => link.Pending).Select(pending => pending.RecalledFor);
        foreach (var idle in links.Where(link => link.Pending.Count == 0).Except(served).ToArray())
        {
            // The search waits for an ordinary round, and can go on without its errands.
            var (busy, share) = links
                .SelectMany(link => link.Pending, (link, pending) => (Link: link, Pending: pending))
                .Where(each => each.Pending is { RecalledFor: null, HasAllBegun: false, IsRunLocally: false }
                    && each.Pending.WorkS > LeastTrips * (idle!.Speed.LagS + each.Link.Speed.LagS)
                    && isOpen(each.Pending.Share.Round))
                .OrderBy(each => each.Pending.Share.Kind == RoundKind.Errands)
                .ThenByDescending(each => each.Link.LeftS(each.Pending))
                .FirstOrDefault();
            if (share is not null)
            {
                share.RecalledFor = idle;
                double part = idle!.Speed.Pace / (idle.Speed.Pace + busy.Speed.Pace);
                busy.Send(new Recall(share.Share.Number, part, (int)Math.Round(idle.Speed.LagS / share.OrderS)));
            }
        }
    }
}
