using System.Runtime.CompilerServices;
using Akka.Actor;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Jobs;

/// <summary>Asks the registry, on whichever node it is.</summary>
internal sealed class RegistryClient(ActorSystem system, IActorRef proxy)
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    /// <summary>Repeats the work for as long as there is no coordinator or no database.</summary>
    public static async Task<T> RetryAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await work().WaitAsync(cancellation);
            }
            catch (RefusalException refusal) when (refusal.Reason == Refusal.Unavailable)
            {
                await Task.Delay(RetryPause, cancellation);
            }
        }
    }

    /// <summary>For a message that is soon repeated. It is lost if there is no registry.</summary>
    public void Tell(NodeReport report, IActorRef sender) => proxy.Tell(report, sender);

    /// <exception cref="RefusalException">The registry refused, or did not answer.</exception>
    public async Task<T> AskAsync<T>(Request<T> request, CancellationToken cancellation)
    {
        var answer = new TaskCompletionSource<object>(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            system.ActorOf(Props.Create<RequestActor>(proxy, new StrongBox<Question?>(new(request, answer))));
        }
        catch (InvalidOperationException)
        {
            answer.SetResult(RequestActor.Stopping);
        }

        object reply = await answer.Task.WaitAsync(cancellation);
        return reply is Refused(var reason, var message) ? throw new RefusalException(reason, message) : (T)reply;
    }

    public async Task<byte[]> ReadAsync(StoredFile file, CancellationToken cancellation)
    {
        byte[] content = new byte[file.Length];
        for (int piece = 0; (long)piece * StoredFile.PieceBytes < file.Length; piece++)
        {
            byte[] bytes = await AskAsync(new ReadPiece(file.Name, piece), cancellation);
            bytes.CopyTo(content, piece * StoredFile.PieceBytes);
        }

        return content;
    }

    private sealed record Question(Request Request, TaskCompletionSource<object> Answer);

    /// <summary>One request: pings until the registry is found, asks it, and waits.</summary>
    /// <param name="proxy">Finds the registry.</param>
    /// <param name="box">
    /// Emptied at the end. Akka caches the last thousand recipients on each of its threads, and with a top-level actor
    /// its arguments, which here lead to whole files.
    /// </param>
    private sealed class RequestActor(IActorRef proxy, StrongBox<Question?> box) : UntypedActor, IWithTimers
    {
        public static readonly Refused Stopping = new(Refusal.Unavailable, "this node is shutting down");

        private static readonly Refused NoAnswer = new(Refusal.Unavailable, RefusalException.NoCoordinator);

        private static readonly TimeSpan PingInterval = TimeSpan.FromMilliseconds(200);
        private static readonly TimeSpan PingTimeout = TimeSpan.FromSeconds(10);
        private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(10);

        private readonly ChunkAssembler _chunks = new();
        private bool _hasAsked;

        public ITimerScheduler Timers { get; set; } = null!;

        protected override void PreStart()
        {
            proxy.Tell(new Ping());
            Timers.StartPeriodicTimer(nameof(Ping), new PingAgain(), PingInterval);
            Timers.StartSingleTimer(nameof(NoAnswer), NoAnswer, PingTimeout);
        }

        protected override void PostStop()
        {
            box.Value?.Answer.TrySetResult(Stopping);
            box.Value = null;
        }

        protected override void OnReceive(object message)
        {
            if (box.Value is not var (request, answer))
            {
                // It was restarted, and has answered already.
                Context.Stop(Self);
                return;
            }

            switch (_chunks.Open(message))
            {
                case PingAgain:
                    proxy.Tell(new Ping());
                    break;
                case Ping when !_hasAsked:
                    _hasAsked = true;
                    Timers.Cancel(nameof(Ping));
                    var forUpload = TimeSpan.FromSeconds((request.Upload?.Length ?? 0) / StoredFile.PieceBytes);
                    Timers.StartSingleTimer(nameof(NoAnswer), NoAnswer, AnswerTimeout + forUpload);
                    Chunk.Send(Sender, request, Self);
                    break;
                case not (null or Ping) and var reply:
                    answer.TrySetResult(reply);
                    Context.Stop(Self);
                    break;
            }
        }

        private sealed record PingAgain;
    }
}
