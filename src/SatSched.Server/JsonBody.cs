using System.Net.Mime;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Server;

/// <summary>Reads a request's JSON. The framework's own binding would refuse it in terms of our C#.</summary>
internal static class JsonBody
{
    public const string WrongMediaType = "the body must be sent as application/json";

    /// <summary>Describes the body that the route reads with <see cref="ReadAsync"/>.</summary>
    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route)
        where T : notnull => route.Accepts<T>(MediaTypeNames.Application.Json);

    public static async Task<T> ReadAsync<T>(this HttpRequest request)
    {
        var options = request.HttpContext.RequestServices.GetRequiredService<IOptions<JsonOptions>>().Value;
        using var document = await ParseAsync(request);
        try
        {
            return document.RootElement.Deserialize<T>(options.SerializerOptions) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw JsonFaults.FirstIn(document.RootElement, typeof(T), options.SerializerOptions);
        }
    }

    private static async Task<JsonDocument> ParseAsync(HttpRequest request)
    {
        var (encoding, bytes) = (EncodingOf(request), await BytesOfAsync(request));
        try
        {
            var text = encoding.GetString(bytes).TrimStart('\uFEFF');
            return string.IsNullOrWhiteSpace(text)
                ? throw new InputException(null, null, "the body is empty; send a JSON object")
                : request.HasJsonContentType() ? JsonDocument.Parse(text)
                : throw new BadHttpRequestException(WrongMediaType, StatusCodes.Status415UnsupportedMediaType);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(null, null, $"the body is not valid {encoding.WebName}");
        }
        catch (JsonException fault)
        {
            var place = $"line {fault.LineNumber + 1}, column {fault.BytePositionInLine + 1}";
            throw new InputException(null, place, "the body is not valid JSON from here on, or ends too soon");
        }
    }

    private static Encoding EncodingOf(HttpRequest request)
    {
        var charset = HeaderUtilities.RemoveQuotes(request.GetTypedHeaders().ContentType?.Charset ?? default).Value;
        try
        {
            return Encoding.GetEncoding(
                charset?.ToLowerInvariant() is null or "" or "utf8" ? "utf-8" : charset,
                EncoderFallback.ExceptionFallback,
                DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new BadHttpRequestException(
                $"the charset {Excerpt.Of(charset!)} is unknown here; send UTF-8",
                StatusCodes.Status415UnsupportedMediaType);
        }
    }

    private static async Task<byte[]> BytesOfAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
            return body.ToArray();
        }
        catch (BadHttpRequestException fault) when (fault.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            var limit = request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>();
            throw new RefusalException(
                Refusal.TooLarge,
                $"the body holds more than this node's limit of {limit.MaxRequestBodySize:N0} bytes, "
                    + "which grows with --max-batch");
        }
    }
}
