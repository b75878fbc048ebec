using System.Net;
using System.Net.Http.Headers;
using System.Security.Authentication;
using System.Text.Json;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Cli.Client;

/// <summary>One URL of --server, and single attempts at it.</summary>
internal sealed class Endpoint(Uri url, ClientSettings settings) : IDisposable
{
    /// <summary>Each attempt has its own time limit, which grows with the size of its bodies.</summary>
    private readonly HttpClient _http = new(HandlerFor(url, settings.Authority))
    {
        BaseAddress = url,
        Timeout = Timeout.InfiniteTimeSpan,
    };

    public string Name => url.GetLeftPart(UriPartial.Authority);

    public bool HasAnswered { get; private set; }

    /// <summary>False if the last attempt found no one to connect to, and so cannot have changed anything.</summary>
    public bool WasReached { get; private set; }

    /// <returns>The body of the reply.</returns>
    /// <exception cref="RefusalException">The node refused this request, or is unavailable.</exception>
    /// <exception cref="InputException">No request would get through.</exception>
    public async Task<byte[]> TryAsync(Call call, CancellationToken cancellation)
    {
        using var request = call.ToRequest();
        request.Headers.Authorization =
            settings.Token is { } token ? new AuthenticationHeaderValue("Bearer", token.Reveal()) : null;
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        attempt.CancelAfter(Call.TimeAllowedFor(call.Body?.Length));
        WasReached = true;
        try
        {
            using var response =
                await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, attempt.Token);
            HasAnswered = true;
            attempt.CancelAfter(Call.TimeAllowedFor(response.Content.Headers.ContentLength));
            var body = await response.Content.ReadAsByteArrayAsync(attempt.Token);
            return response.IsSuccessStatusCode ? body : throw FaultOf(response, body);
        }
        catch (HttpRequestException fault) when (fault.InnerException is AuthenticationException cause)
        {
            throw new InputException(
                Name, null, $"HTTPS failed; for a private certificate, give --server-ca. {cause.Message}");
        }
        catch (HttpRequestException fault)
        {
            WasReached = fault.HttpRequestError
                is not (HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError);
            throw new RefusalException(Refusal.Unavailable, $"no node answers ({fault.GetBaseException().Message})");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new RefusalException(Refusal.Unavailable, "no node answers in time");
        }
    }

    public T Parse<T>(byte[] reply)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(reply, ApiJson.ForClient) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new InputException(Name, null, "this does not answer as a satsched node does; check --server");
        }
    }

    public void Dispose() => _http.Dispose();

    private static SocketsHttpHandler HandlerFor(Uri url, string? authority)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !url.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(Connection.FirstContactRetryS),
        };
        if (authority is not null)
        {
            Authorities.Load(authority).ApplyTo(handler.SslOptions);
        }

        return handler;
    }

    private Exception FaultOf(HttpResponseMessage response, byte[] body)
    {
        var detail = body.Length > 0 && response.Content.Headers.ContentType?.MediaType == Problem.MediaType
            ? Parse<Problem>(body).Detail
            : $"the server answers {(int)response.StatusCode} {response.ReasonPhrase}";
        return response.StatusCode switch
        {
            HttpStatusCode.Unauthorized => new InputException(
                Name, null, $"{(body.Length > 0 ? detail : "the token is missing or wrong")}; "
                    + "give it by --token-file, --token or SATSCHED_TOKEN"),
            HttpStatusCode.BadGateway or HttpStatusCode.GatewayTimeout => new RefusalException(
                Refusal.Unavailable, detail),

            // The answer to HEAD has no body to say so.
            HttpStatusCode.ServiceUnavailable when body.Length == 0 => new RefusalException(
                Refusal.Unavailable, RefusalException.NoCoordinator),

            // What broke an upload may be that file alone, and the others go on.
            HttpStatusCode.InternalServerError when response.RequestMessage?.Method == HttpMethod.Put =>
                new RefusalException(Refusal.Invalid, detail),
            var status when RefusalStatus.ReasonFor(status) is { } reason => new RefusalException(reason, detail),
            _ => new InputException(Name, null, detail),
        };
    }
}
