using Akka.Actor;
using Akka.Event;
using SatSched.Actors;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>
/// Splits a coordinator's rounds between its own worker pool and helpers on other nodes. No round depends on a
/// helper, for the pool runs any share that is overdue or has failed there.
/// </summary>
/// <param name="coordinator">Whose rounds.</param>
/// <param name="isOpen">Whether the search still needs replies to a round.</param>
internal sealed class ClusterRoundRouter(IActorContext coordinator, Func<long, bool> isOpen) : RoundRouter
{
    private const double GraceS = 0.2;
    private const double GiveUpS = 10;

    private readonly OrderHistory _history = new();
    private readonly NodeSpeed _local = new(Dispatchers.ThreadsOf(coordinator.System), lagS: 0);
    private HelperLinks? _helpers;
    private int _localShares;

    private IEnumerable<HelperLink> Links => _helpers?.Links ?? [];

    public static RoundRouter Create(IActorContext coordinator, Func<long, bool> isOpen) =>
        new ClusterRoundRouter(coordinator, isOpen);

    public override void ReleaseHelpers() => _helpers?.Keep([]);

    public override ShareDone? Receive(object message, IActorRef sender)
    {
        switch (message)
        {
            case ShareDone done:
                _localShares--;
                _history.Record(done, _local);
                return done;
            case HelperReply helped:
                return ReceiveFromHelper(helped, sender);
            case UseHelpers(var instance, var hosts):
                _helpers ??= new HelperLinks(coordinator, instance, link => link.Pending.ForEach(RunLocally));
                _helpers.Keep(hosts);
                break;
            case HelperReady ready:
                _helpers?.Connect(ready, sender);
                break;
        }

        return null;
    }

    public override void CheckHelpers()
    {
        _helpers?.RenewRequests();
        foreach (var link in Links.ToArray())
        {
            if (link.Pending.Exists(pending => pending.IsRunLocally && pending.WaitedS > GiveUpS + (10 * pending.DueS)))
            {
                _helpers!.Replace(link);
            }
            else if (_localShares == 0)
            {
                link.Pending.FindAll(pending => pending.WaitedS > GraceS + (2 * pending.DueS)).ForEach(RunLocally);
            }
        }
    }

    protected override void Deal(long number, Round round)
    {
        if (round.Orders.Count == 0 || !Links.Any())
        {
            base.Deal(number, round);
            return;
        }

        HelperLink[] links = [.. Links.Where(link => link.CanTake(round.Kind))];
        List<NodeSpeed> nodes = [_local, .. links.Select(link => link.Speed)];
        var estimates = _history.Estimate(number, round, nodes);
        var speeds = round.Kind == RoundKind.Errands ? nodes.ConvertAll(node => node.ForErrands()) : nodes;
        var split = new Split(speeds, estimates);
        foreach (var (index, link) in links.Index())
        {
            if (split.Slots[index + 1] is { Count: > 0 } slots)
            {
                link.Send(ShareOf(number, round, slots), split.DueS(index + 1), coordinator.Self);
            }
            else
            {
                link.Speed.Rest();
            }
        }

        SendLocally(ShareOf(number, round, split.Slots[0]));
    }

    protected override void SendLocally(Share share)
    {
        if (share.Orders.Length > 0)
        {
            _localShares++;
            base.SendLocally(share);
        }
    }

    private ShareDone? ReceiveFromHelper(HelperReply helped, IActorRef proxy)
    {
        switch (Links.FirstOrDefault(link => link.Proxy.Equals(proxy)), helped.Reply)
        {
            case ({ } link, ShareDone done)
                when link.Pending.Find(pending => pending.Share.Round == done.Round) is { } pending:
                link.Pending.Remove(pending);
                Learn(link.Speed, pending, done);
                return done;
            case ({ } link, ShareFailed { Cause: var cause }):
                coordinator.GetLogger().Warning("Helper {Node} failed: {Cause}", link.Helper.Path.Address, cause);
                _helpers!.Exclude(link);
                break;
        }

        return null;
    }

    private void RunLocally(PendingShare pending)
    {
        if (!pending.IsRunLocally)
        {
            pending.IsRunLocally = true;
            if (isOpen(pending.Share.Round))
            {
                SendLocally(pending.Share);
            }
        }
    }

    private void Learn(NodeSpeed helper, PendingShare pending, ShareDone done)
    {
        // Errands wait for other work, so they say nothing of the trip.
        double workS = Math.Max(done.Seconds.Max(), done.Seconds.Sum() / helper.Threads);
        helper.Learn(
            pending.Share.Kind == RoundKind.Errands ? helper.LagS : pending.WaitedS - workS,
            _history.Record(done, helper) ?? helper.Slowness);
    }
}
