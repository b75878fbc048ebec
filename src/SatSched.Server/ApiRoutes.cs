using System.Net.Mime;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using SatSched.Cluster.Operations;
using SatSched.Server.Access;
using SatSched.Server.Api;
using SatSched.Server.Batches;

namespace SatSched.Server;

/// <summary>The HTTP face of <see cref="IClusterOperations"/>: a route checks its request and makes one call.</summary>
internal sealed class ApiRoutes(IClusterOperations cluster, INodeHealth health, Uploads uploads, HttpSettings settings)
{
    private const string Gzip = "application/gzip";

    private static readonly NeedsRole Submitting = new(Role.Submit);

    public void MapTo(IEndpointRouteBuilder app)
    {
        MapInstances(app.MapGroup(Routes.Instances).WithTags("instances"));
        MapJobs(app.MapGroup(Routes.Jobs).WithTags("jobs"));
        MapBatches(app.MapGroup(Routes.Batches).WithTags("batches"));
        MapCluster(app.MapGroup(Routes.Cluster).WithTags("cluster"));
        MapProbes(app.MapGroup("").WithTags("health").AllowAnonymous());
        app.MapGet(Routes.Caller, (HttpRequest request) => Gate.IdentityOf(request.HttpContext))
            .WithTags("cluster")
            .Named("showCaller", "The name and the role of the token that was shown.");
    }

    private static string Verdict(bool isWell, string otherwise) =>
        isWell ? "ok\n" : throw new RefusalException(Refusal.Unavailable, otherwise);

    private static CancellationToken Stop(HttpRequest request) => request.HttpContext.RequestAborted;

    /// <summary>The operations on behalf of whoever makes the request.</summary>
    private IClusterOperations For(HttpRequest request) => cluster.For(Gate.CallerOf(request.HttpContext));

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
            .WithMetadata(Submitting)
            .Named("storeInstance", "Stores an instance file, plain or gzipped, under the SHA-256 of the body.");
    }

    private void MapJobs(RouteGroupBuilder jobs)
    {
        jobs.MapGet(
                "",
                ([FromQuery] string? state, [FromQuery] int? offset, [FromQuery] int? limit, CancellationToken stop) =>
                    cluster.ListJobsAsync(Requests.State(state), Requests.Page(offset, limit), stop))
            .Named("listJobs", "Lists jobs, newest first.");
        jobs.MapGet("{id}", (string id, CancellationToken stop) => cluster.ShowJobAsync(id, stop))
            .Named("showJob", "A job's state, and its progress or outcome.");
        jobs.MapGet("{id}/result", async (string id, CancellationToken stop) =>
                Results.Bytes(await cluster.JobResultAsync(id, stop), MediaTypeNames.Application.Json))
            .Produces<JsonObject>()
            .Named("jobResult", "The schedule file of a job that has ended.");
        jobs.MapGet("{id}/instance", InstanceAsync)
            .Produces<JsonObject>(StatusCodes.Status200OK, MediaTypeNames.Application.Json, Gzip)
            .Named("jobInstance", "A job's instance file, plain or gzipped as it was uploaded.");

        var changes = jobs.MapGroup("").WithMetadata(Submitting);
        changes.MapPost("", async (HttpRequest request, [FromHeader(Name = Routes.KeyHeader)] string? key) =>
                await For(request).SubmitJobAsync(
                    Requests.Key(key), Requests.Job(await request.ReadAsync<JobRequest>()), Stop(request)))
            .Takes<JobRequest>()
            .Named("submitJob", "Stores and queues a job. A repeated key returns the first job.");
        changes.MapPost("{id}/cancel", (string id, HttpRequest request) =>
                For(request).CancelJobAsync(id, Stop(request)))
            .Named("cancelJob", "Ends a job, which keeps its best schedule.");
        changes.MapDelete("{id}", (string id, HttpRequest request) => For(request).DeleteJobAsync(id, Stop(request)))
            .Named("deleteJob", "Deletes a job that has ended.");
        changes.MapPost("prune", async (HttpRequest request) =>
            {
                var prune = await request.ReadAsync<PruneRequest>();
                return await For(request).DeleteEndedAsync(Requests.Age(prune), prune.DryRun, Stop(request));
            })
            .Takes<PruneRequest>()
            .Named("prune", "Deletes the single jobs and the whole batches that ended at least this long ago.");
    }

    private void MapBatches(RouteGroupBuilder batches)
    {
        batches.MapGet("", ([FromQuery] int? offset, [FromQuery] int? limit, CancellationToken stop) =>
                cluster.ListBatchesAsync(Requests.Page(offset, limit), stop))
            .Named("listBatches", "Lists batches, newest first.");
        batches.MapGet("{id}", (string id, CancellationToken stop) => cluster.ShowBatchAsync(id, stop))
            .Named("showBatch", "How many of a batch's jobs are in each state.");
        batches.MapGet(
                "{id}/results",
                (string id, [FromQuery] int? offset, [FromQuery] int? limit, CancellationToken stop) =>
                    cluster.BatchResultsAsync(id, Requests.Page(offset, limit), stop))
            .Named("batchResults", "The batch's jobs with their outcomes, in the order of its request.");
        batches.MapGet("{id}/results.csv", CsvAsync)
            .Produces<string>(contentType: MediaTypeNames.Text.Csv)
            .Named("batchCsv", "A row for each of the batch's jobs, as `batch results` writes them.");
        batches.MapGet("{id}/settings", async (string id, CancellationToken stop) =>
                new BatchSettings([.. (await ResultsAsync(id, stop)).Varied]))
            .Named("batchSettings", "The settings, beside algorithm and seed, in which the batch's jobs differ.");

        var changes = batches.MapGroup("").WithMetadata(Submitting);
        changes.MapPost("", async (HttpRequest request, [FromHeader(Name = Routes.KeyHeader)] string? key) =>
                await For(request).SubmitBatchAsync(
                    Requests.Key(key),
                    Requests.Batch(await request.ReadAsync<BatchRequest>(), settings.MaxBatch),
                    Stop(request)))
            .Takes<BatchRequest>()
            .Named("submitBatch", "Stores and queues all the jobs or none. A repeated key returns the first batch.");
        changes.MapPost("{id}/cancel", (string id, HttpRequest request) =>
                For(request).CancelBatchAsync(id, Stop(request)))
            .Named("cancelBatch", "Cancels the batch's jobs that have not ended.");
        changes.MapPost("{id}/retry", (string id, HttpRequest request) =>
                For(request).RetryBatchAsync(id, Stop(request)))
            .Named("retryBatch", "Queues the batch's failed and cancelled jobs again.");
        changes.MapDelete("{id}", (string id, HttpRequest request) => For(request).DeleteBatchAsync(id, Stop(request)))
            .Named("deleteBatch", "Deletes a batch that has ended, with its jobs.");
    }

    private void MapCluster(RouteGroupBuilder members)
    {
        members.MapGet("", (CancellationToken stop) => cluster.ShowClusterAsync(stop))
            .Named("showCluster", "The members, as this node sees them.");
        members.MapPost("leave", async (HttpRequest request, CancellationToken stop) =>
                await cluster.LeaveAsync(Requests.Address(await request.ReadAsync<MemberAddress>()), stop))
            .Takes<MemberAddress>()
            .Named("leave", "Has a member hand its work over and leave.");
        members.MapPost("down", async (HttpRequest request, CancellationToken stop) =>
                await cluster.DownAsync(Requests.Address(await request.ReadAsync<MemberAddress>()), stop))
            .Takes<MemberAddress>()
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

    private async Task<IResult> InstanceAsync(string id, CancellationToken stop)
    {
        var content = await cluster.ReadInstanceAsync((await cluster.ShowJobAsync(id, stop)).Request.Instance, stop);
        return Results.Bytes(content, content is [0x1F, 0x8B, ..] ? Gzip : MediaTypeNames.Application.Json);
    }

    private async Task<IResult> CsvAsync(string id, CancellationToken stop)
    {
        using var table = new MemoryStream();
        new ResultsCsv(await ResultsAsync(id, stop), CsvTable.ForFile).WriteRuns(table);
        return Results.Bytes(table.ToArray(), $"{MediaTypeNames.Text.Csv}; charset=utf-8");
    }

    private async Task<BatchResults> ResultsAsync(string id, CancellationToken stop)
    {
        List<JobInfo> jobs = [];
        Page<JobInfo> page;
        do
        {
            page = await cluster.BatchResultsAsync(id, new PageRequest(jobs.Count, Routes.MostPerPage), stop);
            jobs.AddRange(page.Items);
        }
        while (jobs.Count < page.Total);
        return new BatchResults(jobs);
    }
}
