using System.Diagnostics;
using Akka.Actor;
using SatSched.Actors;
using SatSched.Cluster.Jobs;

namespace SatSched.Cluster.Sharing;

/// <summary>Keeps a coordinator linked to a helper on each node that it has been assigned.</summary>
/// <param name="coordinator">Whose helpers.</param>
/// <param name="instance">What they need to fetch.</param>
/// <param name="closing">Hears of a link that will return nothing more.</param>
internal sealed class HelperLinks(IActorContext coordinator, InstanceSource instance, Action<HelperLink> closing)
{
    private static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(1);

    private readonly List<WantedHelper> _helpers = [];
    private readonly HashSet<string> _excluded = [];
    private long _renewed;

    public IEnumerable<HelperLink> Links => _helpers.Select(wanted => wanted.Link).OfType<HelperLink>();

    public void Keep(IReadOnlyCollection<string> hosts)
    {
        _helpers.FindAll(wanted => !hosts.Contains(wanted.Host)).ForEach(Release);
        foreach (string host in hosts.Except(_excluded).Except(_helpers.Select(wanted => wanted.Host)).ToArray())
        {
            Add(host);
        }
    }

    /// <summary>A helper that is not requested for a while takes its coordinator for dead, and stops.</summary>
    public void RenewRequests()
    {
        if (Stopwatch.GetElapsedTime(_renewed) > RenewalInterval)
        {
            _renewed = Stopwatch.GetTimestamp();
            _helpers.ForEach(Request);
        }
    }

    public void Connect(HelperReady ready, IActorRef helper)
    {
        if (_helpers.Find(wanted => wanted.Id == ready.Link) is not { } wanted)
        {
            helper.Tell(new StopHelper(), coordinator.Self);
        }
        else if (wanted.Link is null)
        {
            var proxy = coordinator.ActorOf(Props.Create<HelperProxy>(helper).WithDispatcher(Dispatchers.Network));
            wanted.Link = new HelperLink(helper, proxy, ready.Threads);
        }
        else if (!wanted.Link.Helper.Equals(helper))
        {
            Replace(wanted.Link);
        }
    }

    public void Replace(HelperLink link) => Add(Release(link));

    /// <summary>Does without that node for the rest of the search.</summary>
    public void Exclude(HelperLink link) => _excluded.Add(Release(link));

    private void Add(string host)
    {
        _helpers.Add(new WantedHelper(host));
        Request(_helpers[^1]);
    }

    private void Request(WantedHelper wanted) => coordinator.ActorSelection(wanted.Host)
        .Tell(new RequestHelper(wanted.Id, instance, Checkpoint.SolverBuild), coordinator.Self);

    private string Release(HelperLink link)
    {
        var wanted = _helpers.Single(wanted => wanted.Link == link);
        Release(wanted);
        return wanted.Host;
    }

    private void Release(WantedHelper wanted)
    {
        _helpers.Remove(wanted);
        if (wanted.Link is { } link)
        {
            link.Helper.Tell(new StopHelper(), coordinator.Self);
            link.Proxy.Tell(PoisonPill.Instance, coordinator.Self);
            closing(link);
        }
    }

    private sealed class WantedHelper(string host)
    {
        public Guid Id { get; } = Guid.NewGuid();

        public string Host => host;

        /// <summary>Null until the helper is ready.</summary>
        public HelperLink? Link { get; set; }
    }
}
