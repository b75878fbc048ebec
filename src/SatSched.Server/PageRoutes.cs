using System.Net.Mime;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using SatSched.Cluster.Operations;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>The node's web page, and the reports of its jobs.</summary>
internal static class PageRoutes
{
    private const string Html = $"{MediaTypeNames.Text.Html}; charset=utf-8";

    private static readonly SinglePage Page = new(typeof(PageRoutes).Assembly, "node");

    /// <summary>A report that the page opens inherits this policy, and so must be admitted by it.</summary>
    private static readonly string Policy =
        $"{SinglePage.PolicyFor(Page, ReportFile.Page)}; connect-src 'self'; frame-ancestors 'none'";

    /// <summary>Drawing a report holds its whole instance in memory, so requests take turns.</summary>
    private static readonly SemaphoreSlim Turn = new(1);

    public static void MapPages(this IEndpointRouteBuilder app)
    {
        // The page holds nothing of the cluster's. It asks for the token, and shows it with each call that it makes.
        app.MapGet("/", (HttpResponse response, HttpSettings settings) =>
            {
                response.Headers.ContentSecurityPolicy = Policy;
                return Results.Text(Page.Html(head: "", data: settings.NeedsToken ? "true" : "false"), Html);
            })
            .AllowAnonymous()
            .ExcludeFromDescription();
        app.MapGet($"{Routes.Jobs}/{{id}}/report", ReportAsync)
            .Produces<string>(contentType: MediaTypeNames.Text.Html)
            .WithTags("jobs")
            .Named("jobReport", "The report of a job that has ended, as one HTML file.");
    }

    private static async Task<IResult> ReportAsync(string id, IClusterOperations cluster, CancellationToken stop)
    {
        var job = await cluster.ShowJobAsync(id, stop);
        var result = await cluster.JobResultAsync(id, stop);
        await Turn.WaitAsync(stop);
        try
        {
            // Any warning was given when the instance was uploaded.
            var content = await cluster.ReadInstanceAsync(job.Request.Instance, stop);
            var instance = InstanceFile.Read(content, name: null, warn: _ => { });
            var schedule = ScheduleFile.Read(result, name: null);
            using var report = new MemoryStream();
            ReportFile.Write(report, new Plan(instance, schedule, RunJson.Find(result)));
            return Results.Bytes(report.ToArray(), Html);
        }
        finally
        {
            Turn.Release();
        }
    }
}
