using System.Net.Mime;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using SatSched.Cluster.Operations;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>The HTTP face of <see cref="IClusterOperations"/>: a route checks its request and makes one call.</summary>
internal sealed class ApiRoutes(IClusterOperations cluster, INodeHealth health, Uploads uploads, HttpSettings settings)
{
    public void MapTo(IEndpointRouteBuilder app)
    {
        MapInstances(app.MapGroup(Routes.Instances).WithTags("instances"));
        MapJobs(app.MapGroup(Routes.Jobs).WithTags("jobs"));
        MapBatches(app.MapGroup(Routes.Batches).WithTags("batches"));
        MapCluster(app.MapGroup(Routes.Cluster).WithTags("cluster"));
        MapProbes(app.MapGroup("").WithTags("health").AllowAnonymous());
    }

    private static string Verdict(bool isWell, string otherwise) =>
        isWell ? "ok\n" : throw new RefusalException(Refusal.Unavailable, otherwise);

    private void MapInstances(RouteGroupBuilder instances)
    {
        instances.MapMethods("{hash}", [HttpMethods.Head], async (string hash, CancellationToken stop) =>
                await cluster.HasInstanceAsync(Requests.Hash(hash), stop)
                    ? TypedResults.Ok()
                    : throw new RefusalException(Refusal.NotFound, "no such instance"))
            .Named("hasInstance", "200 if an instance with this SHA-256 is stored, and 404 if not.");
        instances.MapPut("{hash}", (string hash, HttpRequest request, CancellationToken stop) =>
                uploads.ReceiveAsync(Requests.Hash(hash), request, stop))
            .Accepts<Stream>("*/*")
            .Named("storeInstance", "Stores an instance file, plain or gzipped, under the SHA-256 of the body.");
    }

    private void MapJobs(RouteGroupBuilder jobs)
    {
        jobs.MapPost("", (JobRequest job, [FromHeader(Name = Routes.KeyHeader)] string? key, CancellationToken stop) =>
                cluster.SubmitJobAsync(Requests.Key(key), Requests.Job(job), stop))
            .Named("submitJob", "Stores and queues a job. A repeated key returns the first job.");
        jobs.MapGet("", (string? state, int? offset, int? limit, CancellationToken stop) =>
                cluster.ListJobsAsync(Requests.State(state), Requests.Page(offset, limit), stop))
            .Named("listJobs", "Lists jobs, newest first.");
        jobs.MapGet("{id}", (string id, CancellationToken stop) => cluster.ShowJobAsync(id, stop))
            .Named("showJob", "A job's state, and its progress or outcome.");
        jobs.MapPost("{id}/cancel", (string id, CancellationToken stop) => cluster.CancelJobAsync(id, stop))
            .Named("cancelJob", "Ends a job, which keeps its best schedule.");
        jobs.MapDelete("{id}", (string id, CancellationToken stop) => cluster.DeleteJobAsync(id, stop))
            .Named("deleteJob", "Deletes a job that has ended.");
        jobs.MapGet("{id}/result", async (string id, CancellationToken stop) =>
                Results.Bytes(await cluster.JobResultAsync(id, stop), MediaTypeNames.Application.Json))
            .Produces<JsonObject>()
            .Named("jobResult", "The schedule file of a job that has ended.");
    }

    private void MapBatches(RouteGroupBuilder batches)
    {
        batches.MapPost(
                "",
                (BatchRequest batch, [FromHeader(Name = Routes.KeyHeader)] string? key, CancellationToken stop) =>
                    cluster.SubmitBatchAsync(Requests.Key(key), Requests.Batch(batch, settings.MaxBatch), stop))
            .Named("submitBatch", "Stores and queues all the jobs or none. A repeated key returns the first batch.");
        batches.MapGet("", (int? offset, int? limit, CancellationToken stop) =>
                cluster.ListBatchesAsync(Requests.Page(offset, limit), stop))
            .Named("listBatches", "Lists batches, newest first.");
        batches.MapGet("{id}", (string id, CancellationToken stop) => cluster.ShowBatchAsync(id, stop))
            .Named("showBatch", "How many of a batch's jobs are in each state.");
        batches.MapPost("{id}/cancel", (string id, CancellationToken stop) => cluster.CancelBatchAsync(id, stop))
            .Named("cancelBatch", "Cancels the batch's jobs that have not ended.");
        batches.MapDelete("{id}", (string id, CancellationToken stop) => cluster.DeleteBatchAsync(id, stop))
            .Named("deleteBatch", "Deletes a batch that has ended, with its jobs.");
        batches.MapGet("{id}/results", (string id, int? offset, int? limit, CancellationToken stop) =>
                cluster.BatchResultsAsync(id, Requests.Page(offset, limit), stop))
            .Named("batchResults", "The batch's jobs with their outcomes, in the order of its request.");
    }

    private void MapCluster(RouteGroupBuilder members)
    {
        members.MapGet("", (CancellationToken stop) => cluster.ShowClusterAsync(stop))
            .Named("showCluster", "The members, as this node sees them.");
        members.MapPost("leave", (MemberAddress member, CancellationToken stop) =>
                cluster.LeaveAsync(Requests.Address(member), stop))
            .Named("leave", "Has a member hand its work over and leave.");
        members.MapPost("down", (MemberAddress member, CancellationToken stop) =>
                cluster.DownAsync(Requests.Address(member), stop))
            .Named("down", "Declares a member dead.");
        members.MapPost("down-unreachable", async (CancellationToken stop) =>
                new DownedMembers(await cluster.DownUnreachableAsync(stop)))
            .Named("downUnreachable", "Declares every unreachable member dead.");
    }

    private void MapProbes(RouteGroupBuilder probes)
    {
        probes.MapGet(Routes.Liveness, () => Verdict(health.IsAlive, "the node must be restarted"))
            .Named("liveness", "200, or 503 when only a restart can help.");
        probes.MapGet(Routes.Readiness, () => Verdict(health.IsReady, "the node is not a full member of a cluster"))
            .Named("readiness", "200 while the node is a full member of a cluster, and 503 otherwise.");
    }
}
