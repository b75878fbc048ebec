using System.Diagnostics;
using Akka.Actor;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>
/// Sends a share's orders to their workers and gathers the replies, so that its owner gets one message. Thread-safe.
/// </summary>
internal sealed class RunningShare(Share share, IActorRef[] workers, IActorRef owner)
{
    private readonly Lock _gate = new();
    private readonly long _received = Stopwatch.GetTimestamp();
    private readonly WorkReply[] _replies = new WorkReply[share.Orders.Length];
    private readonly double[] _seconds = new double[share.Orders.Length];

    private int _sent;
    private int _answered;

    /// <summary>One past the last order that has begun.</summary>
    private int _begun;

    /// <summary>The orders from here on have been given back.</summary>
    private int _end = share.Orders.Length;

    public Share Share => share;

    public void SendNext()
    {
        if (Interlocked.Increment(ref _sent) - 1 is var index && index < Volatile.Read(ref _end))
        {
            workers[index].Tell(new RunOrder(this, index), owner);
        }
    }

    /// <summary>False if the order has been given back.</summary>
    public bool Begin(int index)
    {
        lock (_gate)
        {
            _begun = index < _end ? Math.Max(_begun, index + 1) : _begun;
            return index < _end;
        }
    }

    public void Add(int index, WorkReply reply, TimeSpan took)
    {
        (_replies[index], _seconds[index]) = (reply, took.TotalSeconds);
        lock (_gate)
        {
            _answered++;
            ReportIfDone();
        }
    }

    /// <summary>Gives up the last of the orders that have not begun.</summary>
    /// <returns>Their slots.</returns>
    public int[] GiveBack(Recall recall)
    {
        lock (_gate)
        {
            int count = (int)Math.Ceiling(recall.Part * Math.Max(0, _end - _begun - recall.Spared));
            if (count > 0)
            {
                _end -= count;
                ReportIfDone();
            }

            return share.Slots[_end..(_end + count)];
        }
    }

    private void ReportIfDone()
    {
        if (_answered == _end)
        {
            owner.Tell(
                new ShareDone(share.Round, share.Slots[.._end], _replies[.._end], _seconds[.._end])
                {
                    Share = share.Number,
                    StayedS = Stopwatch.GetElapsedTime(_received).TotalSeconds,
                },
                ActorRefs.NoSender);
        }
    }
}

/// <summary>Tells a worker to run one order of a share.</summary>
internal sealed record RunOrder(RunningShare Share, int Index);
