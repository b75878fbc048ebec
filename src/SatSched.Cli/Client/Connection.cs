using System.Diagnostics;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cli.Client;

/// <summary>
/// Sends requests to a cluster, and repeats them through a restart or a change of coordinator. It stays with a node
/// for as long as that answers, and then goes on to the next.
/// </summary>
internal sealed class Connection(ClientSettings settings) : IDisposable
{
    public const int UsualRetryS = 90;

    /// <summary>Enough for a node that has just been started, and soon over for a mistyped address.</summary>
    public const int FirstContactRetryS = 10;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly Endpoint[] _nodes = [.. settings.Servers.Select(url => new Endpoint(url, settings))];
    private int _current;

    public bool HasSeveralNodes => _nodes.Length > 1;

    private double PatienceS => settings.RetrySeconds
        ?? (_nodes.Any(node => node.HasAnswered) ? UsualRetryS : FirstContactRetryS);

    /// <returns>The body of the reply.</returns>
    /// <exception cref="RefusalException">The node refused this request.</exception>
    /// <exception cref="InputException">No request would get through.</exception>
    public async Task<byte[]> SendAsync(Call call, CancellationToken cancellation)
    {
        Stopwatch? outage = null;
        List<string> causes = [];
        var mayHaveArrived = false;
        while (true)
        {
            var node = _nodes[_current];
            try
            {
                return await node.TryAsync(call, cancellation);
            }
            catch (RefusalException refusal) when (refusal.Reason == Refusal.Unavailable)
            {
                mayHaveArrived |= node.WasReached;
                causes.Add($"{node.Name}: {refusal.Message}");
                _current = (_current + 1) % _nodes.Length;
            }
            catch (RefusalException refusal)
                when (refusal.Reason == Refusal.NotFound && call.Method == HttpMethod.Delete && mayHaveArrived)
            {
                // An earlier attempt may have deleted it, and lost its reply.
                return [];
            }

            var hasTriedAll = causes.Count == _nodes.Length;
            if (hasTriedAll && (outage?.Elapsed.TotalSeconds ?? 0) >= PatienceS)
            {
                throw new InputException(null, null, string.Join("; ", causes));
            }

            if (outage is null)
            {
                Notice.Warning($"{causes[^1]}; trying {(hasTriedAll ? $"for {PatienceS} s" : _nodes[_current].Name)}");
            }

            if (hasTriedAll)
            {
                outage ??= Stopwatch.StartNew();
                causes.Clear();
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    public T Parse<T>(byte[] reply) => _nodes[_current].Parse<T>(reply);

    public void Dispose() => Array.ForEach(_nodes, node => node.Dispose());
}
