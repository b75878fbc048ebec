using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using SatSched.Faults.Checking;
using SatSched.Faults.Rig;

namespace SatSched.Faults.Clients;

internal sealed record Request(HttpMethod Method, string Path, byte[]? Body = null, string? Key = null)
{
    /// <summary>In place of the cluster's.</summary>
    public string? Token { get; init; }
}

internal sealed record Reply(HttpStatusCode Status, string Text, DateTime Sent)
{
    public bool IsSuccess => Status == HttpStatusCode.OK;

    /// <summary>When it came.</summary>
    public DateTime At { get; } = DateTime.UtcNow;

    public JsonNode Json => field ??= JsonNode.Parse(Text)!;

    /// <summary>Of a page: the items on all pages.</summary>
    public int Count => (int)Json["total"]!;

    /// <summary>Of a job: how far it has got, if it is running.</summary>
    public int Iterations => (int?)Json["progress"]?["iterations"] ?? 0;

    public bool HasEnded => (bool?)Json["hasEnded"] == true;
}

/// <summary>Plain HTTP to the nodes, so that no care taken by the product's own client can hide a fault.</summary>
internal sealed class Api(Testbed bed, History history) : IDisposable
{
    private const int Port = 4080;

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(2);

    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        UseProxy = false,
        ConnectTimeout = ConnectTimeout,
    })
    { Timeout = TimeSpan.FromSeconds(25) };

    public Task<Reply> GetAsync(string path, params Node[] through) =>
        Wait.ForAsync($"GET {path} is answered", InsistAsync(new Request(HttpMethod.Get, path), through));

    /// <summary>Repeats the request at one of these nodes, or any, for as long as the cluster is unavailable.</summary>
    public async Task<Reply> InsistAsync(Request request, params Node[] through)
    {
        for (; ; await Task.Delay(250))
        {
            if ((through.Length > 0 ? through : bed.Wanted) is not [_, ..] nodes
                || await TryAsync(nodes[Random.Shared.Next(nodes.Length)], request) is not { } reply)
            {
                continue;
            }

            if (!reply.IsSuccess)
            {
                history.Add(new Refused($"{request.Method} {request.Path}", (int)reply.Status, reply.Text));
            }

            if (reply.Status != HttpStatusCode.ServiceUnavailable)
            {
                return reply;
            }
        }
    }

    /// <returns>Null if no reply came.</returns>
    public async Task<Reply?> TryAsync(Node node, Request request)
    {
        using var message = new HttpRequestMessage(request.Method, $"http://{node.Address}:{Port}{request.Path}");
        message.Headers.Authorization = new AuthenticationHeaderValue("Bearer", request.Token ?? bed.Token);
        if (request.Body is { } body)
        {
            message.Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
            message.Headers.ExpectContinue = request.Method == HttpMethod.Put;
        }

        if (request.Key is { } key)
        {
            message.Headers.Add("Idempotency-Key", key);
        }

        try
        {
            var sent = DateTime.UtcNow;
            using var response = await _http.SendAsync(message);
            return new Reply(response.StatusCode, await response.Content.ReadAsStringAsync(), sent);
        }
        catch (Exception fault) when (fault is HttpRequestException or TaskCanceledException or SocketException)
        {
            return null;
        }
    }

    /// <summary>Sends so much of the request's body, and then dies without having read anything.</summary>
    /// <returns>False if the node did not take that much.</returns>
    public async Task<bool> TryAbandonAsync(Node node, Request request, int bodyBytes, TimeSpan after)
    {
        try
        {
            await AbandonAsync(node, request, bodyBytes, after).WaitAsync(ConnectTimeout + after);
            return true;
        }
        catch (Exception fault) when (fault is SocketException or TimeoutException)
        {
            return false;
        }
    }

    public void Dispose() => _http.Dispose();

    private async Task AbandonAsync(Node node, Request request, int bodyBytes, TimeSpan after)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { LingerState = new(true, 0) };
        await socket.ConnectAsync(IPAddress.Parse(node.Address), Port);
        await socket.SendAsync(Encoding.ASCII.GetBytes(
            $"{request.Method} {request.Path} HTTP/1.1\r\nHost: {node.Address}\r\nAuthorization: Bearer {bed.Token}\r\n"
            + $"Idempotency-Key: {request.Key}\r\nContent-Type: application/json\r\n"
            + $"Content-Length: {request.Body!.Length}\r\n\r\n"));
        await socket.SendAsync(request.Body.AsMemory(0, bodyBytes));
        await Task.Delay(after);
    }
}
