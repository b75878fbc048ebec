using Akka.Actor;
using Akka.Event;
using SatSched.Actors;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Sharing;

/// <summary>
/// All who work for one coordinator: the crew in its own process, and helpers on other nodes. No round depends on a
/// helper, for the crew runs any share that is overdue or has failed there.
/// </summary>
/// <param name="coordinator">Whose team.</param>
/// <param name="isOpen">Whether the search still needs replies to a round.</param>
internal sealed class ClusterTeam(IActorContext coordinator, Func<long, bool> isOpen) : Team
{
    private const double GraceS = 0.2;
    private const double GiveUpS = 10;

    private readonly OrderHistory _history = new();
    private readonly Pace _home = new(Dispatchers.ThreadsOf(coordinator.System), lagS: 0);
    private Recruits? _recruits;
    private int _sharesAtHome;

    private IEnumerable<HelperLink> Links => _recruits?.Links ?? [];

    public static Team Create(IActorContext coordinator, Func<long, bool> isOpen) =>
        new ClusterTeam(coordinator, isOpen);

    public override void Disband() => _recruits?.Keep([]);

    public override ShareDone? Hear(object message, IActorRef sender)
    {
        switch (message)
        {
            case ShareDone done:
                _sharesAtHome--;
                _history.Record(done, _home);
                return done;
            case Helped helped:
                return HearHelper(helped, sender);
            case Reinforcements(var instance, var hosts):
                _recruits ??= new Recruits(coordinator, instance, link => link.Debts.ForEach(Relieve));
                _recruits.Keep(hosts);
                break;
            case Enlisted enlisted:
                _recruits?.Welcome(enlisted, sender);
                break;
        }

        return null;
    }

    public override void Tend()
    {
        _recruits?.CallRoll();
        foreach (var link in Links.ToArray())
        {
            if (link.Debts.Exists(debt => debt.IsRelieved && debt.WaitedS > GiveUpS + (10 * debt.DueS)))
            {
                _recruits!.Replace(link);
            }
            else if (_sharesAtHome == 0)
            {
                link.Debts.FindAll(debt => debt.WaitedS > GraceS + (2 * debt.DueS)).ForEach(Relieve);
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
        List<Pace> nodes = [_home, .. links.Select(link => link.Pace)];
        var estimates = _history.Estimate(number, round, nodes);
        var paces = round.Kind == RoundKind.Errands ? nodes.ConvertAll(node => node.ForErrands()) : nodes;
        var split = new Split(paces, estimates);
        foreach (var (index, link) in links.Index())
        {
            if (split.Slots[index + 1] is { Count: > 0 } slots)
            {
                link.Send(ShareOf(number, round, slots), split.DueS(index + 1), coordinator.Self);
            }
            else
            {
                link.Pace.Rest();
            }
        }

        SendHome(ShareOf(number, round, split.Slots[0]));
    }

    protected override void SendHome(Share share)
    {
        if (share.Orders.Length > 0)
        {
            _sharesAtHome++;
            base.SendHome(share);
        }
    }

    private ShareDone? HearHelper(Helped helped, IActorRef courier)
    {
        switch (Links.FirstOrDefault(link => link.Courier.Equals(courier)), helped.Reply)
        {
            case ({ } link, ShareDone done) when link.Debts.Find(debt => debt.Share.Round == done.Round) is { } debt:
                link.Debts.Remove(debt);
                Learn(link.Pace, debt, done);
                return done;
            case ({ } link, ShareFailed { Cause: var cause }):
                coordinator.GetLogger().Warning("Helper {Node} failed: {Cause}", link.Helper.Path.Address, cause);
                _recruits!.Bar(link);
                break;
        }

        return null;
    }

    private void Relieve(Debt debt)
    {
        if (!debt.IsRelieved)
        {
            debt.IsRelieved = true;
            if (isOpen(debt.Share.Round))
            {
                SendHome(debt.Share);
            }
        }
    }

    private void Learn(Pace helper, Debt debt, ShareDone done)
    {
        // Errands wait for other work, so they say nothing of the trip.
        double workS = Math.Max(done.Seconds.Max(), done.Seconds.Sum() / helper.Threads);
        helper.Learn(
            debt.Share.Kind == RoundKind.Errands ? helper.LagS : debt.WaitedS - workS,
            _history.Record(done, helper) ?? helper.Slowness);
    }
}
