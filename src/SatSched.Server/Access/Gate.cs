using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Server.Access;

/// <summary>Decides who may call. Every route is behind it, unless it is marked as anonymous.</summary>
internal sealed class Gate(RequestDelegate next, HttpSettings settings)
{
    private const string Scheme = "Bearer ";

    private readonly (byte[] Digest, Identity Holder)[] _tokens =
    [
        .. settings.NamedTokens.Concat(settings.Token is { } token ? [new NamedToken(Identity.Unnamed, token)] : [])
            .Select(named => (DigestOf(named.Token.Reveal()), named.Holder)),
    ];

    private readonly bool _isLoopback = Addresses.IsLoopback(settings.Url.Host);

    /// <summary>Whoever was let in to make this request.</summary>
    public static Identity IdentityOf(HttpContext context) => context.Features.GetRequiredFeature<Identity>();

    public static Caller CallerOf(HttpContext context)
    {
        var (name, role) = IdentityOf(context);
        return new Caller(name, role == Role.Admin);
    }

    public Task InvokeAsync(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            return next(context);
        }

        if (!settings.NeedsToken)
        {
            return ObjectionToBrowser(context.Request) is { } objection
                ? Refusals.WriteAsync(context, StatusCodes.Status403Forbidden, objection)
                : AdmitAsync(context, Identity.Unnamed);
        }

        // A browser never adds this header of its own accord, so a token shuts other sites out too.
        var shown = context.Request.Headers.Authorization.ToString();
        if (shown.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            && HolderOf(DigestOf(shown[Scheme.Length..].Trim())) is { } holder)
        {
            return AdmitAsync(context, holder);
        }

        context.Response.Headers.WWWAuthenticate = Scheme.Trim();
        return Refusals.WriteAsync(
            context,
            StatusCodes.Status401Unauthorized,
            shown.Length == 0 ? "this node needs a token" : "the token is wrong");
    }

    /// <summary>Digests have one length, so comparing them does not betray the token's.</summary>
    private static byte[] DigestOf(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private Identity? HolderOf(byte[] digest) =>
        _tokens.FirstOrDefault(known => CryptographicOperations.FixedTimeEquals(known.Digest, digest)).Holder;

    /// <summary>A route that changes something is an administrator's, unless it is marked otherwise.</summary>
    private Task AdmitAsync(HttpContext context, Identity caller)
    {
        context.Features.Set(caller);
        var metadata = context.GetEndpoint()?.Metadata;
        var isRoute = metadata?.GetMetadata<MethodInfo>() is not null;
        var needed = metadata?.GetMetadata<NeedsRole>()?.Role
            ?? (!isRoute || Refusals.OnlyReads(context.Request) ? Role.Read : Role.Admin);
        return caller.Role >= needed
            ? next(context)
            : Refusals.WriteAsync(
                context,
                StatusCodes.Status403Forbidden,
                $"the token of {caller.Name} has the role {caller.Role.Word()}, and this needs {needed.Word()}");
    }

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
