using System.Globalization;
using System.Runtime.InteropServices;
using Akka.Actor;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>
/// A search's workers in one process. A satellite has as many workers as a share has had orders for it, so no order
/// waits in a mailbox behind another while a thread is free, and orders start in the share's own order.
/// </summary>
internal sealed class WorkerPool(IActorContext owner, Props worker)
{
    private readonly int _threads = Dispatchers.ThreadsOf(owner.System);
    private readonly Dictionary<(int Satellite, int Rank), IActorRef> _workers = [];
    private readonly Dictionary<int, int> _ordersBySatellite = [];

    /// <summary>The latest share of each kind.</summary>
    private readonly Dictionary<RoundKind, RunningShare> _running = [];

    /// <summary>
    /// Errands go out one for each thread, and each as it ends sends the next. That one queues behind any other
    /// share, so errands get only the time that would be idle.
    /// </summary>
    public void Send(Share share)
    {
        _ordersBySatellite.Clear();
        var running = new RunningShare(share, Array.ConvertAll(share.Orders, WorkerFor), owner.Self);
        _running[share.Kind] = running;
        for (int count = share.Kind == RoundKind.Errands ? _threads : share.Orders.Length; count > 0; count--)
        {
            running.SendNext();
        }
    }

    public GivenBack GiveBack(Recall recall) => new(
        recall.Share,
        _running.Values.FirstOrDefault(running => running.Share.Number == recall.Share)?.GiveBack(recall) ?? []);

    private IActorRef WorkerFor(WorkOrder order)
    {
        int rank = CollectionsMarshal.GetValueRefOrAddDefault(_ordersBySatellite, order.Satellite, out _)++;
        return CollectionsMarshal.GetValueRefOrAddDefault(_workers, (order.Satellite, rank), out _) ??=
            owner.ActorOf(worker, string.Create(CultureInfo.InvariantCulture, $"satellite-{order.Satellite}-{rank}"));
    }
}
