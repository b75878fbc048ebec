using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using Akka.Actor;
using Akka.Event;
using Akka.Remote.Transport;

namespace SatSched.Cluster.Hosting;

/// <summary>
/// Calls a peer that goes by a name. DNS may give the address of the pod before it for half a minute, and a member
/// that only some can reach is declared down along with those that cannot. So the addresses that the peer has announced
/// to the cluster are tried too, each a moment after the last, and the first connection is kept.
/// </summary>
/// <param name="connect">Opens a connection to an IP address.</param>
/// <param name="lookUp">Asks DNS.</param>
/// <param name="announcedBy">What is known of a peer by now; more may be heard during a call.</param>
/// <param name="log">Hears of a name that leads to another node.</param>
internal sealed class Dialler(
    Func<Address, Task<AssociationHandle>> connect,
    Func<string, Task<IPAddress[]>> lookUp,
    Func<Address, IEnumerable<IPAddress>> announcedBy,
    ILoggingAdapter log)
{
    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(250);

    /// <summary>A call displaces this node's connection to whoever answers, so wrong ones must be rare.</summary>
    private static readonly TimeSpan MistakeMemory = TimeSpan.FromSeconds(10);

    /// <summary>Connections on which the peer has not named itself: when, and whether another node did.</summary>
    private readonly ConcurrentDictionary<(Address, IPAddress), (long At, bool WasAnother)> _doubts = [];

    /// <exception cref="InvalidAssociationException">No address of the peer takes a connection.</exception>
    public async Task<AssociationHandle> CallAsync(Address peer)
    {
        var found = lookUp(peer.Host!);
        await Task.WhenAny(found, Task.Delay(HeadStart));
        Dictionary<IPAddress, Task<AssociationHandle>> calls = [];
        while (true)
        {
            // Read before the results, so that nothing ends unseen in between.
            Task[] pending = [.. calls.Values.Append<Task>(found).Where(task => !task.IsCompleted)];
            if (calls.FirstOrDefault(call => call.Value.IsCompletedSuccessfully) is ({ } address, var winner))
            {
                calls.Values.Where(call => call != winner).ToList().ForEach(call => _ = HangUpAsync(call));
                return Check(peer, address, await winner);
            }

            if (Candidates(peer, found).FirstOrDefault(candidate => !calls.ContainsKey(candidate)) is { } next)
            {
                pending = [calls[next] = connect(peer.WithHost(HostAddresses.InUrl($"{next}")))];
            }
            else if (pending.Length == 0)
            {
                var causes = calls.Values.Append<Task>(found).Select(task => task.Exception?.InnerException?.Message);
                throw new InvalidAssociationException(
                    $"{Membership.NameOf(peer)} is not reached. {string.Join("; ", causes.OfType<string>())}".Trim());
            }

            await Task.WhenAny([.. pending, Task.Delay(HeadStart)]);
        }
    }

    private static async Task HangUpAsync(Task<AssociationHandle> call)
    {
        await ((Task)call).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (call.IsCompletedSuccessfully)
        {
            NamedConnection.Close(await call);
        }
    }

    /// <summary>Those of DNS first, and IPv4 before IPv6, but any that is in doubt last.</summary>
    private IEnumerable<IPAddress> Candidates(Address peer, Task<IPAddress[]> found) =>
        from address in (found.IsCompletedSuccessfully ? found.Result : [])
            .OrderBy(address => address.AddressFamily)
            .Union(announcedBy(peer))
        let doubt = _doubts.GetValueOrDefault((peer, address))
        where !doubt.WasAnother || Stopwatch.GetElapsedTime(doubt.At) > MistakeMemory
        orderby doubt.At
        select address;

    private NamedConnection Check(Address peer, IPAddress address, AssociationHandle connection)
    {
        _doubts[(peer, address)] = (Stopwatch.GetTimestamp(), false);
        return new NamedConnection(peer, connection, answerer =>
        {
            string meant = Membership.NameOf(peer);
            if (answerer.Equals(meant, StringComparison.OrdinalIgnoreCase))
            {
                _doubts.TryRemove((peer, address), out _);
                return true;
            }

            log.Warning("{Peer} was called at {Address}, but the node there is {Answerer}", meant, address, answerer);
            _doubts[(peer, address)] = (Stopwatch.GetTimestamp(), true);
            return false;
        });
    }
}
