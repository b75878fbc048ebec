using System.Diagnostics.Metrics;
using SatSched.Actors;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cluster;

/// <summary>What a node measures. The figures on jobs come from the active coordinator alone.</summary>
internal static class NodeMetrics
{
    private static readonly Meter Meter = SearchMetrics.Meter;

    private static readonly Gauge<int> QueueLength =
        Meter.CreateGauge<int>("satsched.queue.length", "{job}", "Jobs that wait for a node");

    private static readonly Gauge<int> Jobs =
        Meter.CreateGauge<int>("satsched.jobs", "{job}", "Stored jobs, by state");

    private static readonly Counter<long> JobsEnded =
        Meter.CreateCounter<long>("satsched.jobs.ended", "{job}", "Jobs that have ended, by state");

    public static Gauge<int> StoreFault { get; } =
        Meter.CreateGauge<int>("satsched.store.fault", null, "1 while the store cannot be read or written");

    public static Counter<long> Iterations { get; } =
        Meter.CreateCounter<long>("satsched.iterations", "{iteration}", "Iterations of the jobs that this node leads");

    public static Gauge<double> WorkerLoad { get; } =
        Meter.CreateGauge<double>("satsched.worker.load", null, "The share of time that search threads were busy");

    public static Counter<long> OrdersHelped { get; } =
        Meter.CreateCounter<long>("satsched.orders.helped", "{order}", "Orders run for jobs that other nodes lead");

    public static Counter<long> BytesSent { get; } =
        Meter.CreateCounter<long>("satsched.wire.sent", "By", "Orders, replies and files sent to other nodes");

    public static void Record(JobCounts counts)
    {
        QueueLength.Record(counts.Queued);
        Jobs.Record(counts.Queued, Tag(JobState.Queued));
        Jobs.Record(counts.Running, Tag(JobState.Running));
        Jobs.Record(counts.Succeeded, Tag(JobState.Succeeded));
        Jobs.Record(counts.Failed, Tag(JobState.Failed));
        Jobs.Record(counts.Cancelled, Tag(JobState.Cancelled));
    }

    public static void CountEnded(JobState state) => JobsEnded.Add(1, Tag(state));

    private static KeyValuePair<string, object?> Tag(JobState state) => new("state", state.Word());
}
