using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace SatSched.Server;

internal static partial class RequestLog
{
    [LoggerMessage(LogLevel.Information, "{Method} {Path} from {Client}: {Status}")]
    public static partial void Answered(
        this ILogger log, string method, PathString path, IPAddress? client, int status);

    [LoggerMessage(LogLevel.Information, "{Method} {Path} by {Caller} from {Client}: {Status}")]
    public static partial void AnsweredByName(
        this ILogger log, string method, PathString path, string caller, IPAddress? client, int status);

    [LoggerMessage(LogLevel.Error, "A request failed")]
    public static partial void RequestBroke(this ILogger log, Exception fault);
}
