using Akka.Actor;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>Sends a coordinator's rounds to the workers in its own process. A cluster adds helpers.</summary>
internal class RoundRouter
{
    private Action? _startErrands;

    /// <summary>Set before the first round.</summary>
    public WorkerPool Pool { get; set; } = null!;

    /// <summary>Here, errands start behind the round that follows them, which would else wait for the first.</summary>
    public void Send(long number, Round round)
    {
        var start = round.Orders.Count > 0 ? Deal(number, round) : null;
        if (round.Kind == RoundKind.Errands)
        {
            _startErrands = start;
            return;
        }

        start?.Invoke();
        _startErrands?.Invoke();
        _startErrands = null;
    }

    /// <summary>Takes each message that is not the coordinator's own.</summary>
    /// <returns>The replies, if it completes a share.</returns>
    public virtual ShareDone? Receive(object message, IActorRef sender) => message as ShareDone;

    /// <summary>Call it when the search waits, and anything has been sent or received.</summary>
    public virtual void KeepNodesBusy()
    {
    }

    /// <summary>Call it several times a second.</summary>
    public virtual void CheckHelpers()
    {
    }

    /// <summary>Call it when no round is open, so that no helper's share is run again here.</summary>
    public virtual void ReleaseHelpers()
    {
    }

    protected static Share ShareOf(long number, Round round, IEnumerable<int> slots) =>
        new(number, round.Kind, [.. slots], [.. slots.Select(slot => round.Orders[slot])]);

    /// <returns>What starts the share of this process.</returns>
    protected virtual Action Deal(long number, Round round) =>
        () => Pool.Send(ShareOf(number, round, Enumerable.Range(0, round.Orders.Count)));
}
