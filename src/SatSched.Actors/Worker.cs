using System.Diagnostics;
using Akka.Actor;
using SatSched.Solver.Protocol;

namespace SatSched.Actors;

/// <summary>Runs a satellite's orders. It holds nothing of its own, so it can be replaced at any time.</summary>
internal sealed class Worker(Workbench bench, CancellationToken searchEnded) : UntypedActor
{
    public static Props Props(Workbench bench, CancellationToken searchEnded) =>
        Akka.Actor.Props.Create<Worker>(bench, searchEnded).WithDispatcher(Dispatchers.Workers);

    protected override void OnReceive(object message)
    {
        if (message is not RunOrder(var running, var index))
        {
            Unhandled(message);
            return;
        }

        if (!running.Begin(index))
        {
            return;
        }

        SearchLoad.Begin();
        try
        {
            searchEnded.ThrowIfCancellationRequested();
            HeapGuard.OfProcess.Check();
            long start = Stopwatch.GetTimestamp();
            var reply = running.Share.Orders[index].Run(bench, searchEnded);
            var took = Stopwatch.GetElapsedTime(start);
            SearchMetrics.OrderSeconds.Add(took.TotalSeconds);
            running.SendNext();
            running.Add(index, reply, took);
        }
        catch (Exception) when (searchEnded.IsCancellationRequested)
        {
            // Nobody waits for the reply.
        }
        catch (Exception fault)
        {
            Sender.Tell(ShareFailed.Of(running.Share.Round, fault));
        }
        finally
        {
            SearchLoad.End();
        }
    }
}
