using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using SatSched.Cluster.Storage;

namespace SatSched.Cluster.Hosting;

/// <summary>
/// Keeps a second cluster from forming on one database. Left to Akka, the first seed founds a cluster whenever no other
/// seed answers, as in a partition, and then takes the store from the majority. So coordinators that are members keep a
/// pulse going in the store, and the first seed founds a cluster only once that has stopped.
/// </summary>
internal sealed class ClusterBootstrap(Store store, bool isFirstSeed) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PulseTimeout = TimeSpan.FromSeconds(5);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly Stopwatch _still = new();
    private long? _pulse;
    private bool _hasExplained;

    public ITimerScheduler Timers { get; set; } = null!;

    private bool MayFound => isFirstSeed && _cluster.State.Members.IsEmpty && !_cluster.IsTerminated;

    protected override void PreStart() => Self.Tell(new Tick());

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Tick when _cluster.SelfMember.Status == MemberStatus.Up:
                store.BeatAsync().PipeTo(Self, success: () => new PulseRead(null), failure: _ => new PulseRead(null));
                break;
            case Tick when MayFound:
                store.PulseAsync()
                    .PipeTo(Self, success: pulse => new PulseRead(pulse), failure: _ => new PulseRead(null));
                break;
            default:
                Consider((message as PulseRead)?.Pulse);
                Timers.StartSingleTimer(nameof(Tick), new Tick(), Interval);
                break;
        }
    }

    private void Consider(long? pulse)
    {
        if (pulse > _pulse && !_hasExplained)
        {
            _hasExplained = true;
            Context.GetLogger().Info("A cluster is using this node's database, so it waits to join that one");
        }

        if (pulse is null || pulse != _pulse)
        {
            _pulse = pulse;
            _still.Restart();
        }
        else if (_still.Elapsed >= PulseTimeout && MayFound)
        {
            _cluster.Join(_cluster.SelfAddress);
        }
    }

    private sealed record Tick;

    /// <param name="Pulse">Null if it was not read.</param>
    private sealed record PulseRead(long? Pulse);
}
