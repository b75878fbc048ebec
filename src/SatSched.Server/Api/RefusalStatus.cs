using System.Net;
using SatSched.Cluster.Operations;

namespace SatSched.Server.Api;

/// <summary>The HTTP status of each kind of refusal, and the way back.</summary>
internal static class RefusalStatus
{
    private static readonly Dictionary<HttpStatusCode, Refusal> Reasons = new()
    {
        [HttpStatusCode.BadRequest] = Refusal.Invalid,
        [HttpStatusCode.Forbidden] = Refusal.Forbidden,
        [HttpStatusCode.NotFound] = Refusal.NotFound,
        [HttpStatusCode.Conflict] = Refusal.Conflict,
        [HttpStatusCode.RequestEntityTooLarge] = Refusal.TooLarge,
        [HttpStatusCode.TooManyRequests] = Refusal.QueueFull,
        [HttpStatusCode.ServiceUnavailable] = Refusal.Unavailable,
    };

    public static int Of(Refusal reason) => (int)Reasons.Single(pair => pair.Value == reason).Key;

    public static Refusal? ReasonFor(HttpStatusCode status) =>
        Reasons.TryGetValue(status, out var reason) ? reason : null;
}
