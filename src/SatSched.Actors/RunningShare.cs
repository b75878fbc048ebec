using Akka.Actor;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>
/// Sends a share's orders to their workers and gathers the replies, so that only the last worker sends a message.
/// </summary>
internal sealed class RunningShare(Share share, IActorRef[] workers, IActorRef owner)
{
    private readonly ShareDone _done =
        new(share.Round, share.Slots, new WorkReply[share.Orders.Length], new double[share.Orders.Length]);

    private int _sent;
    private int _awaited = share.Orders.Length;

    public Share Share => share;

    public void SendNext()
    {
        if (Interlocked.Increment(ref _sent) - 1 is var index && index < workers.Length)
        {
            workers[index].Tell(new RunOrder(this, index), owner);
        }
    }

    /// <summary>Null until this reply is the last.</summary>
    public ShareDone? Add(int index, WorkReply reply, TimeSpan took)
    {
        _done.Replies[index] = reply;
        _done.Seconds[index] = took.TotalSeconds;
        return Interlocked.Decrement(ref _awaited) == 0 ? _done : null;
    }
}

/// <summary>Tells a worker to run one order of a share.</summary>
internal sealed record RunOrder(RunningShare Share, int Index);
