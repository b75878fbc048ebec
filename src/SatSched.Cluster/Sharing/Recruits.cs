using System.Diagnostics;
using Akka.Actor;
using SatSched.Actors;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Sharing;

/// <summary>Keeps a coordinator linked to a helper on each node that it has been lent.</summary>
/// <param name="coordinator">Whose helpers.</param>
/// <param name="instance">What they need to fetch.</param>
/// <param name="closing">Hears of a link that will return nothing more.</param>
internal sealed class Recruits(IActorContext coordinator, StoredFile instance, Action<HelperLink> closing)
{
    private static readonly TimeSpan RollCall = TimeSpan.FromSeconds(1);

    private readonly List<Recruit> _recruits = [];
    private readonly HashSet<string> _barred = [];
    private long _called;

    public IEnumerable<HelperLink> Links => _recruits.Select(recruit => recruit.Link).OfType<HelperLink>();

    public void Keep(IReadOnlyCollection<string> hosts)
    {
        _recruits.FindAll(recruit => !hosts.Contains(recruit.Host)).ForEach(Release);
        foreach (string host in hosts.Except(_barred).Except(_recruits.Select(recruit => recruit.Host)).ToArray())
        {
            Add(host);
        }
    }

    /// <summary>A helper that is not called for a while takes its coordinator for dead, and stops.</summary>
    public void CallRoll()
    {
        if (Stopwatch.GetElapsedTime(_called) > RollCall)
        {
            _called = Stopwatch.GetTimestamp();
            _recruits.ForEach(Call);
        }
    }

    public void Welcome(Enlisted enlisted, IActorRef helper)
    {
        if (_recruits.Find(recruit => recruit.Id == enlisted.Link) is not { } recruit)
        {
            helper.Tell(new Dismiss(), coordinator.Self);
        }
        else if (recruit.Link is null)
        {
            var courier = coordinator.ActorOf(Props.Create<Courier>(helper));
            recruit.Link = new HelperLink(helper, courier, enlisted.Threads);
        }
        else if (!recruit.Link.Helper.Equals(helper))
        {
            Replace(recruit.Link);
        }
    }

    public void Replace(HelperLink link) => Add(Release(link));

    /// <summary>Does without that node for the rest of the search.</summary>
    public void Bar(HelperLink link) => _barred.Add(Release(link));

    private void Add(string host)
    {
        _recruits.Add(new Recruit(host));
        Call(_recruits[^1]);
    }

    private void Call(Recruit recruit) => coordinator.ActorSelection(recruit.Host)
        .Tell(new Enlist(recruit.Id, instance, Checkpoint.SolverBuild), coordinator.Self);

    private string Release(HelperLink link)
    {
        var recruit = _recruits.Single(recruit => recruit.Link == link);
        Release(recruit);
        return recruit.Host;
    }

    private void Release(Recruit recruit)
    {
        _recruits.Remove(recruit);
        if (recruit.Link is { } link)
        {
            link.Helper.Tell(new Dismiss(), coordinator.Self);
            link.Courier.Tell(PoisonPill.Instance, coordinator.Self);
            closing(link);
        }
    }

    private sealed class Recruit(string host)
    {
        public Guid Id { get; } = Guid.NewGuid();

        public string Host => host;

        /// <summary>Null until the helper is ready.</summary>
        public HelperLink? Link { get; set; }
    }
}
