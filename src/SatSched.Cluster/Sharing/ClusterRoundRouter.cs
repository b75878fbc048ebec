using Akka.Actor;
using Akka.Event;
using SatSched.Actors;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>
/// Splits a coordinator's rounds between its own worker pool and helpers on other nodes. No round depends on a
/// helper, for the pool runs any share that is overdue or has failed there.
/// </summary>
internal sealed class ClusterRoundRouter : RoundRouter
{
    private const double GraceS = 0.2;
    private const double GiveUpS = 10;

    private readonly IActorContext _coordinator;
    private readonly Func<long, bool> _isOpen;
    private readonly OrderHistory _history = new();
    private readonly Link _local;
    private HelperLinks? _helpers;
    private long _shares;

    private ClusterRoundRouter(IActorContext coordinator, Func<long, bool> isOpen)
    {
        (_coordinator, _isOpen) = (coordinator, isOpen);
        _local = new Link(new(Dispatchers.ThreadsOf(coordinator.System), lagS: 0), SendToPool);
    }

    private IEnumerable<HelperLink> Helpers => _helpers?.Links ?? [];

    /// <param name="coordinator">Whose rounds.</param>
    /// <param name="isOpen">Whether the search still needs replies to a round.</param>
    public static RoundRouter Create(IActorContext coordinator, Func<long, bool> isOpen) =>
        new ClusterRoundRouter(coordinator, isOpen);

    public override void ReleaseHelpers() => _helpers?.Keep([]);

    public override ShareDone? Receive(object message, IActorRef sender)
    {
        switch (message)
        {
            case ShareDone done:
                return ReceiveFrom(_local, done);
            case HelperReply(var reply) when Helpers.FirstOrDefault(link => link.Proxy.Equals(sender)) is { } link:
                return ReceiveFrom(link, reply);
            case UseHelpers(var instance, var hosts):
                _helpers ??= new HelperLinks(_coordinator, instance, link => link.Pending.ForEach(RunLocally));
                _helpers.Keep(hosts);
                break;
            case HelperReady ready:
                _helpers?.Connect(ready, sender);
                break;
        }

        return null;
    }

    public override void KeepNodesBusy()
    {
        if (Helpers.Any(link => link.Pending.Count == 0 || _local.Pending.Count == 0))
        {
            Recalls.Send([_local, .. Helpers], _isOpen);
        }
    }

    public override void CheckHelpers()
    {
        _helpers?.RenewRequests();
        foreach (var link in Helpers.ToArray())
        {
            if (link.Pending.Exists(share => share.IsRunLocally && link.IsLate(share, 10, GiveUpS)))
            {
                _helpers!.Replace(link);
            }
            else if (_local.Pending.Count == 0)
            {
                link.Pending.FindAll(pending => link.IsLate(pending, 2, GraceS)).ForEach(RunLocally);
            }
        }
    }

    protected override Action Deal(long number, Round round)
    {
        // A helper that was only late has answered, so what is left of its share here is of no use.
        _local.Pending.FindAll(pending => !_isOpen(pending.Share.Round))
            .ForEach(pending => _local.Send(new Recall(pending.Share.Number, Part: 1, Spared: 0)));
        if (!Helpers.Any())
        {
            int count = round.Orders.Count;
            var whole = ShareOf(number, round, Enumerable.Range(0, count));
            return () => Send(_local, whole, count * OrderHistory.FirstGuessS);
        }

        // A share costs two messages, which a helper is spared while its errands keep it busy.
        double aloneS = _history.Begin(number, round) / _local.Speed.Pace;
        Link[] links = [_local, .. Helpers.Where(link => link.CanTake(round.Kind) && link.ErrandsLeftS < aloneS / 2)];
        List<NodeSpeed> nodes = [.. links.Select(link => link.Speed)];
        var speeds = round.Kind == RoundKind.Errands ? nodes.ConvertAll(node => node.ForErrands()) : nodes;
        var split = new Split(speeds, _history.Estimates(round.Kind, nodes));
        for (int node = 1; node < links.Length; node++)
        {
            SendShare(node);
            if (split.Slots[node].Count == 0)
            {
                nodes[node].Rest();
            }
        }

        return () => SendShare(0);

        void SendShare(int node) =>
            Send(links[node], ShareOf(number, round, split.Slots[node]), split.DueS(node) - speeds[node].LagS);
    }

    private void Send(Link link, Share share, double workS)
    {
        if (share.Orders.Length > 0 && _isOpen(share.Round))
        {
            link.Send(share with { Number = ++_shares }, workS);
        }
    }

    private void SendToPool(object message)
    {
        if (message is Recall recall)
        {
            ReceiveFrom(_local, Pool.GiveBack(recall));
        }
        else
        {
            Pool.Send((Share)message);
        }
    }

    private ShareDone? ReceiveFrom(Link link, object reply)
    {
        switch (reply)
        {
            case ShareDone done when link.Find(done.Share) is { } pending:
                link.Pending.Remove(pending);
                Learn(link, pending, done);
                if (done.Slots.Length < pending.Share.Slots.Length)
                {
                    // The helper gave orders back, and that message was lost.
                    pending.Remove(done.Slots);
                    RunLocally(pending);
                }

                return done;
            case GivenBack(var number, var slots) when link.Find(number) is { IsRunLocally: false } pending:
                var (taker, share) = (pending.RecalledFor, pending.Remove(slots));
                (pending.RecalledFor, pending.HasAllBegun) = (null, slots.Length == 0);
                taker = Helpers.FirstOrDefault(helper => helper == taker && helper.CanTake(share.Kind)) ?? _local;
                Send(taker, share, slots.Length * pending.OrderS);
                break;
            case ShareFailed { Cause: var cause } when link is HelperLink failed:
                _coordinator.GetLogger().Warning("Helper {Node} failed: {Cause}", failed.Helper.Path.Address, cause);
                _helpers!.Exclude(failed);
                break;
        }

        return null;
    }

    private void RunLocally(PendingShare pending)
    {
        if (!pending.IsRunLocally)
        {
            (pending.IsRunLocally, pending.RecalledFor) = (true, null);
            Send(_local, pending.Share, pending.WorkS);
        }
    }

    private void Learn(Link link, PendingShare pending, ShareDone done)
    {
        double? slowness = _history.Record(done, link.Speed);
        if (link != _local)
        {
            link.Speed.Learn(pending.WaitedS - done.StayedS, slowness ?? link.Speed.Slowness);
        }
    }
}
