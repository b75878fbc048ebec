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

    // Orders begin nearly in turn, but a worker that has just been made may come before the others.
    private readonly Stage[] _stages = new Stage[share.Orders.Length];

    private int _sent;
    private int _unanswered = share.Orders.Length;

    private enum Stage : byte
    {
        Waiting,
        Begun,
        GivenBack,
    }

    public Share Share => share;

    public void SendNext()
    {
        if (Interlocked.Increment(ref _sent) - 1 is var index && index < workers.Length)
        {
            workers[index].Tell(new RunOrder(this, index), owner);
        }
    }

    /// <summary>False if the order has been given back.</summary>
    public bool Begin(int index)
    {
        lock (_gate)
        {
            _stages[index] = _stages[index] == Stage.Waiting ? Stage.Begun : _stages[index];
            return _stages[index] == Stage.Begun;
        }
    }

    public void Add(int index, WorkReply reply, TimeSpan took)
    {
        (_replies[index], _seconds[index]) = (reply, took.TotalSeconds);
        lock (_gate)
        {
            _unanswered--;
            ReportIfDone();
        }
    }

    /// <summary>Gives up the last of the orders that have not begun.</summary>
    /// <returns>Their slots.</returns>
    public int[] GiveBack(Recall recall)
    {
        lock (_gate)
        {
            int[] waiting = IndicesAt(Stage.Waiting);
            int[] given = waiting[^(int)Math.Ceiling(recall.Part * Math.Max(0, waiting.Length - recall.Spared))..];
            Array.ForEach(given, index => _stages[index] = Stage.GivenBack);
            if (given.Length > 0)
            {
                _unanswered -= given.Length;
                ReportIfDone();
            }

            return Pick(share.Slots, given);
        }
    }

    private static T[] Pick<T>(T[] items, int[] indices) => Array.ConvertAll(indices, index => items[index]);

    private int[] IndicesAt(Stage stage) =>
        [.. Enumerable.Range(0, _stages.Length).Where(index => _stages[index] == stage)];

    private void ReportIfDone()
    {
        if (_unanswered == 0)
        {
            int[] ran = IndicesAt(Stage.Begun);
            owner.Tell(
                new ShareDone(share.Round, Pick(share.Slots, ran), Pick(_replies, ran), Pick(_seconds, ran))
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
