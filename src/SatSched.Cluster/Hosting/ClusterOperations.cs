using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Akka.Hosting;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Running;
using SatSched.Core;

namespace SatSched.Cluster.Hosting;

/// <summary>Takes operations on jobs to the registry, and those on members to Akka.Cluster.</summary>
internal sealed class ClusterOperations(ActorSystem system, IReadOnlyActorRegistry actors) : IClusterOperations
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(system);

    private RegistryClient Registry => actors.TryGet<Registry>(out var proxy)
        ? new RegistryClient(system, proxy)
        : throw new RefusalException(Refusal.Unavailable, "this node is still starting");

    private Caller Caller { get; init; } = Caller.Administrator;

    public IClusterOperations For(Caller caller) => new ClusterOperations(system, actors) { Caller = caller };

    public Task<bool> HasInstanceAsync(string hash, CancellationToken cancellation) =>
        AskAsync(new HasInstance(hash), cancellation);

    public Task StoreInstanceAsync(string hash, byte[] content, CancellationToken cancellation) =>
        AskAsync(new StoreInstance(hash, content), cancellation);

    public async Task<byte[]> ReadInstanceAsync(string hash, CancellationToken cancellation) =>
        await Registry.ReadAsync(await AskAsync(new FindInstance(hash), cancellation), cancellation);

    public Task<JobInfo> SubmitJobAsync(string key, JobRequest job, CancellationToken cancellation) =>
        AskAsync(new SubmitJob(key, job), cancellation);

    public Task<Page<JobInfo>> ListJobsAsync(JobState? state, PageRequest page, CancellationToken cancellation) =>
        AskAsync(new ListJobs(state, page), cancellation);

    public Task<JobInfo> ShowJobAsync(string id, CancellationToken cancellation) =>
        AskAsync(new ShowJob(id), cancellation);

    public Task<JobInfo> CancelJobAsync(string id, CancellationToken cancellation) =>
        AskAsync(new CancelJob(id), cancellation);

    public Task DeleteJobAsync(string id, CancellationToken cancellation) =>
        AskAsync(new DeleteJob(id), cancellation);

    public async Task<byte[]> JobResultAsync(string id, CancellationToken cancellation)
    {
        var file = await AskAsync(new FindSchedule(id), cancellation);
        return ScheduleArchive.Unpack(await Registry.ReadAsync(file, cancellation));
    }

    public Task<BatchInfo> SubmitBatchAsync(string key, BatchRequest batch, CancellationToken cancellation) =>
        AskAsync(new SubmitBatch(key, batch), cancellation);

    public Task<Page<BatchInfo>> ListBatchesAsync(PageRequest page, CancellationToken cancellation) =>
        AskAsync(new ListBatches(page), cancellation);

    public Task<BatchInfo> ShowBatchAsync(string id, CancellationToken cancellation) =>
        AskAsync(new ShowBatch(id), cancellation);

    public Task<BatchInfo> CancelBatchAsync(string id, CancellationToken cancellation) =>
        AskAsync(new CancelBatch(id), cancellation);

    public Task DeleteBatchAsync(string id, CancellationToken cancellation) =>
        AskAsync(new DeleteBatch(id), cancellation);

    public Task<BatchInfo> RetryBatchAsync(string id, CancellationToken cancellation) =>
        AskAsync(new RetryBatch(id), cancellation);

    public Task<Deletion> DeleteEndedAsync(TimeSpan age, bool isDryRun, CancellationToken cancellation) =>
        AskAsync(new DeleteEnded(age, isDryRun), cancellation);

    public Task<Page<JobInfo>> BatchResultsAsync(string id, PageRequest page, CancellationToken cancellation) =>
        AskAsync(new ListBatchJobs(id, page), cancellation);

    public async Task<ClusterInfo> ShowClusterAsync(CancellationToken cancellation)
    {
        var state = _cluster.State;
        var active = Membership.ActiveCoordinator(state.Members);
        var storeFault = active is null || state.Unreachable.Contains(active) ? null : StoreFaultAsync(cancellation);
        var members = await Task.WhenAll(
            state.Members.Select(member => DescribeAsync(member, !state.Unreachable.Contains(member), cancellation)));
        return new ClusterInfo(
            Membership.NameOf(_cluster.SelfAddress),
            active is null ? null : Membership.NameOf(active.Address),
            [.. members])
        {
            StoreFault = storeFault is null ? null : await storeFault,
        };
    }

    public Task LeaveAsync(string address, CancellationToken cancellation)
    {
        _cluster.Leave(MemberAt(address));
        return Task.CompletedTask;
    }

    public Task DownAsync(string address, CancellationToken cancellation)
    {
        _cluster.Down(MemberAt(address));
        return Task.CompletedTask;
    }

    public Task<ImmutableArray<string>> DownUnreachableAsync(CancellationToken cancellation)
    {
        List<Address> unreachable = [.. _cluster.State.Unreachable.Order().Select(member => member.Address)];
        unreachable.ForEach(_cluster.Down);
        return Task.FromResult<ImmutableArray<string>>([.. unreachable.Select(Membership.NameOf)]);
    }

    private Task<T> AskAsync<T>(Request<T> request, CancellationToken cancellation) =>
        Registry.AskAsync(request with { Caller = Caller }, cancellation);

    private async Task<string?> StoreFaultAsync(CancellationToken cancellation)
    {
        try
        {
            return (await AskAsync(new ShowStore(), cancellation).WaitAsync(Patience, cancellation)).Fault;
        }
        catch (Exception fault) when (fault is TimeoutException or RefusalException)
        {
            return null;
        }
    }

    private Address MemberAt(string name) => _cluster.State.Members
        .Select(member => member.Address)
        .FirstOrDefault(address => Membership.NameOf(address).Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new RefusalException(Refusal.NotFound, $"there is no member {name}");

    private async Task<MemberInfo> DescribeAsync(Member member, bool isReachable, CancellationToken cancellation)
    {
        bool answers = isReachable && member.HasRole(Membership.Worker) && member.HasRole(Membership.ProtocolRole);
        var load = answers ? await LoadOfAsync(member, cancellation) : null;
        return new MemberInfo(
            Membership.NameOf(member.Address),
            [.. new[] { Membership.Coordinator, Membership.Worker }.Where(member.HasRole)],
            member.Status.Word(),
            isReachable,
            load?.Threads ?? 0,
            load?.Load);
    }

    private async Task<NodeLoad?> LoadOfAsync(Member member, CancellationToken cancellation)
    {
        try
        {
            return await system.ActorSelection(Membership.HostPath(member.Address))
                .Ask<NodeLoad>(new AskLoad(), Patience, cancellation);
        }
        catch (AskTimeoutException)
        {
            return null;
        }
    }
}
