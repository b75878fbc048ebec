using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Cli.Client;

/// <summary>Sends requests to a node, and repeats them through a restart or a change of coordinator.</summary>
internal sealed class Connection(ClientSettings settings) : IDisposable
{
    public const int UsualRetryS = 90;

    /// <summary>Enough for a node that has just been started, and soon over for a mistyped address.</summary>
    public const int FirstContactRetryS = 10;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    /// <summary>Each attempt has its own time limit, which grows with the size of its body.</summary>
    private readonly HttpClient _http = new(HandlerFor(settings))
    {
        BaseAddress = settings.Server,
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private bool _hasAnswered;

    private string Server => settings.Server.GetLeftPart(UriPartial.Authority);

    /// <returns>The body of the reply.</returns>
    /// <exception cref="RefusalException">The node refused this request.</exception>
    /// <exception cref="InputException">No request would get through.</exception>
    public async Task<byte[]> SendAsync(Call call, CancellationToken cancellation)
    {
        Stopwatch? outage = null;
        while (true)
        {
            try
            {
                return await TryAsync(call, cancellation);
            }
            catch (RefusalException refusal) when (refusal.Reason == Refusal.Unavailable)
            {
                var patience = settings.RetrySeconds ?? (_hasAnswered ? UsualRetryS : FirstContactRetryS);
                if ((outage?.Elapsed.TotalSeconds ?? 0) >= patience)
                {
                    throw new InputException(Server, null, refusal.Message);
                }

                if (outage is null)
                {
                    Notice.Warning($"{Server}: {refusal.Message}; trying for {patience} s");
                    outage = Stopwatch.StartNew();
                }

                await Task.Delay(Pause, cancellation);
            }
            catch (RefusalException refusal)
                when (refusal.Reason == Refusal.NotFound && call.Method == HttpMethod.Delete && outage is not null)
            {
                // An earlier attempt may have deleted it, and lost its reply.
                return [];
            }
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
            throw new InputException(Server, null, "this does not answer as a satsched node does; check --server");
        }
    }

    public void Dispose() => _http.Dispose();

    private static SocketsHttpHandler HandlerFor(ClientSettings settings)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !settings.Server.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(FirstContactRetryS),
        };
        if (settings.Authority is { } path)
        {
            handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(PemFile.Certificates(path));
        }

        return handler;
    }

    private async Task<byte[]> TryAsync(Call call, CancellationToken cancellation)
    {
        using var request = call.ToRequest();
        request.Headers.Authorization =
            settings.Token is { } token ? new AuthenticationHeaderValue("Bearer", token.Reveal()) : null;
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        attempt.CancelAfter(call.TimeAllowed);
        try
        {
            using var response = await _http.SendAsync(request, attempt.Token);
            _hasAnswered = true;
            var body = await response.Content.ReadAsByteArrayAsync(attempt.Token);
            return response.IsSuccessStatusCode ? body : throw FaultOf(response, body);
        }
        catch (HttpRequestException fault) when (fault.InnerException is AuthenticationException cause)
        {
            throw new InputException(
                Server, null, $"HTTPS failed; for a private certificate, give --server-ca. {cause.Message}");
        }
        catch (HttpRequestException fault)
        {
            throw new RefusalException(Refusal.Unavailable, $"no node answers ({fault.GetBaseException().Message})");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new RefusalException(Refusal.Unavailable, "no node answers in time");
        }
    }

    private Exception FaultOf(HttpResponseMessage response, byte[] body)
    {
        var detail = body.Length > 0 && response.Content.Headers.ContentType?.MediaType == Problem.MediaType
            ? Parse<Problem>(body).Detail
            : $"the server answers {(int)response.StatusCode} {response.ReasonPhrase}";
        return response.StatusCode switch
        {
            HttpStatusCode.Unauthorized => new InputException(
                Server, null, $"{(body.Length > 0 ? detail : "the token is missing or wrong")}; "
                    + "give it by --token-file, --token or SATSCHED_TOKEN"),
            HttpStatusCode.BadGateway or HttpStatusCode.GatewayTimeout => new RefusalException(
                Refusal.Unavailable, detail),

            // The answer to HEAD has no body to say so.
            HttpStatusCode.ServiceUnavailable when body.Length == 0 => new RefusalException(
                Refusal.Unavailable, RefusalException.NoCoordinator),
            var status when RefusalStatus.ReasonFor(status) is { } reason => new RefusalException(reason, detail),
            _ => new InputException(Server, null, detail),
        };
    }
}
