using Akka.Actor;
using Akka.Event;
using SatSched.Cluster.Search;
using SatSched.Solver.Searching;

namespace SatSched.Cluster.Sharing;

/// <summary>
/// All who work for one coordinator: the crew in its own process, and helpers on other nodes. No round depends on a
/// helper, for the crew runs any share that is overdue or has failed there.
/// </summary>
/// <param name="coordinator">Whose team.</param>
/// <param name="isOpen">Whether the search still needs replies to a round.</param>
internal sealed class Team(IActorContext coordinator, Func<long, bool> isOpen)
{
    private const double GraceS = 0.2;
    private const double GiveUpS = 10;

    private readonly OrderHistory _history = new();
    private readonly Pace _home = new(Dispatchers.ThreadsOf(coordinator.System), lagS: 0);
    private Recruits? _recruits;
    private (long Number, Round Round)? _unsentErrands;
    private int _sharesAtHome;

    /// <summary>Set before the first round.</summary>
    public Crew Crew { get; set; } = null!;

    private IEnumerable<HelperLink> Links => _recruits?.Links ?? [];

    public void Reinforce(Reinforcements reinforcements)
    {
        _recruits ??= new Recruits(coordinator, reinforcements.Instance, link => link.Debts.ForEach(Relieve));
        _recruits.Keep(reinforcements.Hosts);
    }

    /// <summary>Call it when no round is open, so that nothing that a helper owes is taken on.</summary>
    public void Disband() => _recruits?.Keep([]);

    /// <summary>Errands go out behind the round that follows them, which would otherwise wait for the first.</summary>
    public void Send(long number, Round round)
    {
        if (round.Kind == RoundKind.Errands)
        {
            _unsentErrands = (number, round);
            return;
        }

        Deal(number, round);
        if (_unsentErrands is var (errandsNumber, errands))
        {
            _unsentErrands = null;
            Deal(errandsNumber, errands);
        }
    }

    /// <summary>Takes note of a share that the crew has finished.</summary>
    public void Record(ShareDone done)
    {
        _sharesAtHome--;
        _history.Record(done, _home);
    }

    public void Welcome(Enlisted enlisted, IActorRef helper) => _recruits?.Welcome(enlisted, helper);

    /// <summary>Takes a message from a helper's courier.</summary>
    /// <returns>The replies, if it completes a share.</returns>
    public ShareDone? Hear(Helped helped, IActorRef courier)
    {
        switch (Links.FirstOrDefault(link => link.Courier.Equals(courier)), helped.Reply)
        {
            case ({ } link, ShareDone done) when link.Debts.Find(debt => debt.Share.Round == done.Round) is { } debt:
                link.Debts.Remove(debt);
                Learn(link.Pace, debt, done);
                return done;
            case ({ } link, ShareFailed(_, var cause)):
                coordinator.GetLogger().Warning("Helper {Node} failed: {Cause}", link.Helper.Path.Address, cause);
                _recruits!.Bar(link);
                break;
        }

        return null;
    }

    /// <summary>Call it several times a second.</summary>
    public void Tend()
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

    private void Deal(long number, Round round)
    {
        if (round.Orders.Count == 0 || !Links.Any())
        {
            SendHome(ShareOf(Enumerable.Range(0, round.Orders.Count)));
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
                link.Send(ShareOf(slots), split.DueS(index + 1), coordinator.Self);
            }
            else
            {
                link.Pace.Rest();
            }
        }

        SendHome(ShareOf(split.Slots[0]));

        Share ShareOf(IEnumerable<int> slots) =>
            new(number, round.Kind, [.. slots], [.. slots.Select(slot => round.Orders[slot])]);
    }

    private void SendHome(Share share)
    {
        if (share.Orders.Length > 0)
        {
            _sharesAtHome++;
            Crew.Send(share);
        }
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
