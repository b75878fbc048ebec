using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace SatSched.Server;

/// <summary>Decides who may call. Every route is behind it, unless it is marked as anonymous.</summary>
internal sealed class Gate(RequestDelegate next, HttpSettings settings)
{
    private const string Scheme = "Bearer ";

    private readonly byte[]? _digest = settings.Token is { } token ? DigestOf(token.Reveal()) : null;
    private readonly bool _isLoopback = Addresses.IsLoopback(settings.Url.Host);

    public Task InvokeAsync(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            return next(context);
        }

        if (_digest is null)
        {
            return ObjectionToBrowser(context.Request) is { } objection
                ? Refusals.WriteAsync(context, StatusCodes.Status403Forbidden, objection)
                : next(context);
        }

        // A browser never adds this header of its own accord, so a token shuts other sites out too.
        var shown = context.Request.Headers.Authorization.ToString();
        if (shown.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            && CryptographicOperations.FixedTimeEquals(DigestOf(shown[Scheme.Length..].Trim()), _digest))
        {
            return next(context);
        }

        context.Response.Headers.WWWAuthenticate = Scheme.Trim();
        return Refusals.WriteAsync(
            context,
            StatusCodes.Status401Unauthorized,
            shown.Length == 0 ? "this node needs a token" : "the token is wrong");
    }

    /// <summary>Digests have one length, so comparing them does not betray the token's.</summary>
    private static byte[] DigestOf(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    /// <summary>Any page that the operator has open can make their browser call a port on loopback.</summary>
    private string? ObjectionToBrowser(HttpRequest request)
    {
        // A site that points its own name at 127.0.0.1 passes for our origin, but must send that name.
        if (_isLoopback && !Addresses.IsLoopback(request.Host.Host))
        {
            return "without a token, this node answers only as localhost or by a loopback address";
        }

        var isForeign = request.Headers.Origin is [var origin, ..]
            ? !$"{request.Scheme}://{request.Host}".Equals(origin, StringComparison.OrdinalIgnoreCase)
            : request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"] && !HttpMethods.IsGet(request.Method);
        return isForeign ? "this node takes no requests from the pages of another origin" : null;
    }
}
