using Akka.Actor;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>Sends a coordinator's rounds to the workers in its own process. A cluster adds helpers.</summary>
internal class RoundRouter
{
    private (long Number, Round Round)? _unsentErrands;

    /// <summary>Set before the first round.</summary>
    public WorkerPool Pool { get; set; } = null!;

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

    /// <summary>Takes each message that is not the coordinator's own.</summary>
    /// <returns>The replies, if it completes a share.</returns>
    public virtual ShareDone? Receive(object message, IActorRef sender) => message as ShareDone;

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

    protected virtual void Deal(long number, Round round)
    {
        if (round.Orders.Count > 0)
        {
            SendLocally(ShareOf(number, round, Enumerable.Range(0, round.Orders.Count)));
        }
    }

    protected virtual void SendLocally(Share share) => Pool.Send(share);
}
