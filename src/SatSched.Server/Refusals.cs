using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using SatSched.Actors;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Access;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>Gives every failed request one form of answer, and logs each request that would change something.</summary>
internal sealed class Refusals(RequestDelegate next, ILogger<Refusals> log)
{
    public static Task WriteAsync(HttpContext context, int status, string detail)
    {
        context.Response.StatusCode = status;
        var problem = new Problem(ReasonPhrases.GetReasonPhrase(status), status, ErrorText.Of(detail));
        return context.Response.WriteAsJsonAsync(problem, options: null, Problem.MediaType);
    }

    public static bool OnlyReads(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    public async Task InvokeAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        try
        {
            await next(context);
            if (response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and var status })
            {
                await WriteAsync(context, status, status == StatusCodes.Status415UnsupportedMediaType
                    ? JsonBody.WrongMediaType
                    : $"there is no {request.Method} {request.Path}; {Routes.Description} lists the routes");
            }
        }
        catch (Exception fault) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Explain(fault);
            await WriteAsync(context, status, detail);
        }

        if (!OnlyReads(request)
            || response.StatusCode is StatusCodes.Status401Unauthorized or StatusCodes.Status403Forbidden)
        {
            var client = context.Connection.RemoteIpAddress;
            if (context.Features.Get<Identity>()?.Name is { } name)
            {
                log.AnsweredByName(request.Method, request.Path, name, client, response.StatusCode);
            }
            else
            {
                log.Answered(request.Method, request.Path, client, response.StatusCode);
            }
        }
    }

    private (int Status, string Detail) Explain(Exception fault)
    {
        switch (fault)
        {
            case RefusalException refusal:
                return (RefusalStatus.Of(refusal.Reason), refusal.Message);
            case InputException:
                return (StatusCodes.Status400BadRequest, fault.Message);
            case BadHttpRequestException malformed:
                return (malformed.StatusCode, malformed.Message);
            default:
                log.RequestBroke(fault);
                return (StatusCodes.Status500InternalServerError, HeapGuard.IsOutOfMemory(fault)
                    ? "the node ran out of memory at this; ask another node, or give this one more"
                    : "the node failed at this; its log has the cause");
        }
    }
}
