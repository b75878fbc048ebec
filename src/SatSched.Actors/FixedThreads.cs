using Akka.Configuration;
using Akka.Dispatch;

namespace SatSched.Actors;

/// <summary>
/// A fixed number of threads on one queue, as a dispatcher's executor. They sleep as soon as it is empty. Akka's own
/// threads first spin and yield, and one that has yielded to a busy thread misses its next message by milliseconds.
/// </summary>
internal sealed class FixedThreads(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) => new Pool(id, Config.GetInt("threads"));

    private sealed class Pool : ExecutorService
    {
        private readonly Queue<IRunnable> _queue = [];
        private bool _hasEnded;

        public Pool(string id, int threads)
            : base(id)
        {
            for (int count = 0; count < threads; count++)
            {
                new Thread(Work) { IsBackground = true, Name = id }.Start();
            }
        }

        public override void Execute(IRunnable run)
        {
            lock (_queue)
            {
                if (_hasEnded)
                {
                    // The dispatcher shut this pool down while idle. On this exception it retries with a new one.
                    throw new RejectedExecutionException("The threads have ended.");
                }

                _queue.Enqueue(run);
                Monitor.Pulse(_queue);
            }
        }

        public override void Shutdown()
        {
            lock (_queue)
            {
                _hasEnded = true;
                Monitor.PulseAll(_queue);
            }
        }

        private void Work()
        {
            while (Take() is { } mailbox)
            {
                mailbox.Run();
            }
        }

        private IRunnable? Take()
        {
            lock (_queue)
            {
                while (_queue.Count == 0 && !_hasEnded)
                {
                    Monitor.Wait(_queue);
                }

                return _queue.TryDequeue(out var mailbox) ? mailbox : null;
            }
        }
    }
}
