using System.Net.Mime;
using System.Text.Json;
using SatSched.Server.Api;

namespace SatSched.Cli.Client;

/// <summary>A request that can be sent again. Each is safe to repeat: a submission is so by its key.</summary>
internal sealed record Call(HttpMethod Method, string Path)
{
    /// <summary>The slowest link on which a file still gets through.</summary>
    private const double BytesPerSecond = 50_000;

    public byte[]? Body { get; init; }

    public string MediaType { get; init; } = MediaTypeNames.Application.Octet;

    public string? Key { get; init; }

    public static TimeSpan TimeAllowedFor(long? bytes) =>
        TimeSpan.FromSeconds(60 + (Math.Min(bytes ?? 0, int.MaxValue) / BytesPerSecond));

    public static Call Get(string path) => new(HttpMethod.Get, path);

    public static Call Post<T>(string path, T body) => new(HttpMethod.Post, path)
    {
        Body = JsonSerializer.SerializeToUtf8Bytes(body, ApiJson.ForClient),
        MediaType = MediaTypeNames.Application.Json,
    };

    public HttpRequestMessage ToRequest()
    {
        var request = new HttpRequestMessage(Method, Path);
        if (Body is not null)
        {
            request.Content = new ByteArrayContent(Body) { Headers = { ContentType = new(MediaType) } };

            // Lets the node refuse a large body before it is sent, and be heard.
            request.Headers.ExpectContinue = true;
        }

        if (Key is not null)
        {
            request.Headers.Add(Routes.KeyHeader, Key);
        }

        return request;
    }
}
