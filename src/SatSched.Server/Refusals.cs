using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>Gives every failed request one form of answer, and logs each request that would change something.</summary>
internal sealed partial class Refusals(RequestDelegate next, ILogger<Refusals> log)
{
    public static Task WriteAsync(HttpContext context, int status, string detail)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(
            new Problem(ReasonPhrases.GetReasonPhrase(status), status, detail), options: null, Problem.MediaType);
    }

    public async Task InvokeAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        try
        {
            await next(context);
            if (response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and var status })
            {
                await WriteAsync(context, status, status == StatusCodes.Status415UnsupportedMediaType
                    ? "the body must be sent as application/json"
                    : $"there is no {request.Method} {request.Path}; {Routes.Description} lists the routes");
            }
        }
        catch (Exception fault) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Explain(fault);
            await WriteAsync(context, status, detail);
        }

        var onlyReads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!onlyReads || response.StatusCode is StatusCodes.Status401Unauthorized or StatusCodes.Status403Forbidden)
        {
            log.Answered(request.Method, request.Path, context.Connection.RemoteIpAddress, response.StatusCode);
        }
    }

    [GeneratedRegex(@"( Path: .*)|(SatSched(\.\w+)*\.)")]
    private static partial Regex Internals();

    private (int Status, string Detail) Explain(Exception fault)
    {
        switch (fault)
        {
            case RefusalException refusal:
                return (RefusalStatus.Of(refusal.Reason), refusal.Message);
            case InputException:
                return (StatusCodes.Status400BadRequest, fault.Message);
            case BadHttpRequestException { InnerException: JsonException json }:
                return (StatusCodes.Status400BadRequest, $"{json.Path}: {Internals().Replace(json.Message, "")}");
            case BadHttpRequestException malformed:
                return (malformed.StatusCode, malformed.Message);
            default:
                log.RequestBroke(fault);
                return (StatusCodes.Status500InternalServerError, "the node failed at this; its log has the cause");
        }
    }
}
