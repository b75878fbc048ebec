using System.Collections.Immutable;

namespace SatSched.Cluster.Operations;

/// <summary>
/// All that an operator can ask of a cluster, through any of its nodes. A front end, such as the HTTP routes, merely
/// calls it. A request that cannot be met throws <see cref="RefusalException"/>.
/// </summary>
internal interface IClusterOperations
{
    /// <summary>The same operations on this caller's behalf. Otherwise they are an administrator's.</summary>
    IClusterOperations For(Caller caller);

    /// <param name="hash">As <see cref="InstanceHash"/> gives it.</param>
    /// <param name="cancellation">Ends the wait, not the operation; so everywhere.</param>
    Task<bool> HasInstanceAsync(string hash, CancellationToken cancellation);

    /// <summary>Stores an instance under its hash. Storing it again changes nothing.</summary>
    /// <param name="hash">That of <paramref name="content"/>, as the caller has checked.</param>
    /// <param name="content">An instance file, plain or gzipped, that the caller has read without fault.</param>
    /// <param name="cancellation">Ends the wait.</param>
    Task StoreInstanceAsync(string hash, byte[] content, CancellationToken cancellation);

    /// <summary>The instance file as it was stored.</summary>
    Task<byte[]> ReadInstanceAsync(string hash, CancellationToken cancellation);

    /// <summary>Returns once the job is stored. A repeated key returns the first job, and makes no other.</summary>
    Task<JobInfo> SubmitJobAsync(string key, JobRequest job, CancellationToken cancellation);

    /// <summary>Newest first. The jobs of batches are among them.</summary>
    Task<Page<JobInfo>> ListJobsAsync(JobState? state, PageRequest page, CancellationToken cancellation);

    Task<JobInfo> ShowJobAsync(string id, CancellationToken cancellation);

    /// <summary>The job will end with its best schedule so far. One that has ended stays as it is.</summary>
    Task<JobInfo> CancelJobAsync(string id, CancellationToken cancellation);

    /// <summary>Refused until the job has ended.</summary>
    Task DeleteJobAsync(string id, CancellationToken cancellation);

    /// <summary>The schedule file, as `solve` writes it. Refused unless the job has ended with one.</summary>
    Task<byte[]> JobResultAsync(string id, CancellationToken cancellation);

    /// <summary>Stores all the jobs or none. A repeated key returns the first batch, and makes no other.</summary>
    Task<BatchInfo> SubmitBatchAsync(string key, BatchRequest batch, CancellationToken cancellation);

    /// <summary>Newest first.</summary>
    Task<Page<BatchInfo>> ListBatchesAsync(PageRequest page, CancellationToken cancellation);

    Task<BatchInfo> ShowBatchAsync(string id, CancellationToken cancellation);

    Task<BatchInfo> CancelBatchAsync(string id, CancellationToken cancellation);

    /// <summary>Deletes its jobs too. Refused until they have all ended.</summary>
    Task DeleteBatchAsync(string id, CancellationToken cancellation);

    /// <summary>Queues its failed and cancelled jobs again, to start from their seeds.</summary>
    Task<BatchInfo> RetryBatchAsync(string id, CancellationToken cancellation);

    /// <summary>Deletes the single jobs and whole batches that the caller may, if they ended so long ago.</summary>
    Task<Deletion> DeleteEndedAsync(TimeSpan age, bool isDryRun, CancellationToken cancellation);

    /// <summary>The batch's jobs as they stand, in the order of its request.</summary>
    Task<Page<JobInfo>> BatchResultsAsync(string id, PageRequest page, CancellationToken cancellation);

    /// <summary>The cluster as this node sees it, which needs no coordinator.</summary>
    Task<ClusterInfo> ShowClusterAsync(CancellationToken cancellation);

    /// <summary>Has the member at HOST:PORT hand its work over and leave.</summary>
    Task LeaveAsync(string address, CancellationToken cancellation);

    /// <summary>Declares the member at HOST:PORT dead.</summary>
    Task DownAsync(string address, CancellationToken cancellation);

    /// <returns>The addresses of the members that were declared dead.</returns>
    Task<ImmutableArray<string>> DownUnreachableAsync(CancellationToken cancellation);
}
