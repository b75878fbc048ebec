using SatSched.Actors;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Solver;

namespace SatSched.Cluster.Tests.Jobs;

/// <summary>A ledger and its decider, with no store, and with a clock that moves only when it is set.</summary>
internal sealed class InMemoryRegistry : TimeProvider
{
    public const int MaxQueue = 20;

    public InMemoryRegistry()
    {
        Decider = new RequestDecider(Ledger, MaxQueue, job => job.ToInfo(), this);
        Ask(new StoreInstance("small", [1]));
        Ask(new StoreInstance("large", [1, 2, 3]));
    }

    public Ledger Ledger { get; } = new();

    public RequestDecider Decider { get; }

    public DateTimeOffset Now { get; set; }

    public List<StoredFile> Freed { get; } = [];

    public static JobRequest Request(string instance = "small", long seed = 1) =>
        new(instance, "test", new SearchOptions { Seed = seed });

    public override DateTimeOffset GetUtcNow() => Now;

    public T Ask<T>(Request<T> request)
    {
        var upload = request.Upload is { } bytes ? new StoredFile(Guid.NewGuid().ToString(), bytes.Length) : null;
        var (events, answer) = Decider.Decide(request, upload);
        Freed.AddRange(Ledger.Apply(events));
        return (T)answer();
    }

    public Refusal Refusal<T>(Request<T> request) => Assert.Throws<RefusalException>(() => Ask(request)).Reason;

    public string Submit(string instance = "small") =>
        Ask(new SubmitJob(Guid.NewGuid().ToString(), Request(instance))).Id;

    public Batch SubmitBatch(int jobs) => Ledger.Batches[Ask(new SubmitBatch(
        Guid.NewGuid().ToString(),
        new("batch", [.. Enumerable.Range(0, jobs).Select(seed => Request(seed: seed))]))).Id];

    public RunId Start(string job, string node = "node")
    {
        Ledger.Apply([new JobStarted(job, node)]);
        return new RunId(job, Ledger.Jobs[job].Attempt);
    }

    public bool End(RunId run, StopReason reason = StopReason.Finished) =>
        Ask(new EndRun(run, new JobOutcome(1, null, 1, 1, 1, 1, reason), [1], null));

    public void Lose(string job) => Ledger.Apply([new JobRequeued(job, WasLost: true)]);
}
