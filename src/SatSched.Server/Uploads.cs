using System.Collections.Immutable;
using System.IO.Compression;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using SatSched.Actors;
using SatSched.Cluster.Operations;
using SatSched.Formats.Json;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>Takes in instances. Only one that is whole, within the limit and free of faults is stored.</summary>
internal sealed class Uploads(IClusterOperations cluster, HttpSettings settings) : IDisposable
{
    private const int MostWarnings = 20;

    /// <summary>Reading takes several times an instance's size, so uploads wait on disk and take turns.</summary>
    private readonly SemaphoreSlim _turn = new(1);

    private long MaxBytes => settings.MaxUploadMb * 1_000_000L;

    public async Task<InstanceReceipt> ReceiveAsync(string hash, HttpRequest request, CancellationToken cancellation)
    {
        await SpoolAsync(request, cancellation);
        await _turn.WaitAsync(cancellation);
        try
        {
            return await StoreAsync(hash, request.Body, cancellation);
        }
        catch (Exception fault) when (HeapGuard.IsOutOfMemory(fault))
        {
            // The searches on this node count the heap's garbage against them until it is collected.
            GC.Collect();
            throw new RefusalException(
                Refusal.TooLarge,
                "this node ran out of memory reading the instance, which takes several times its unpacked size; "
                    + "send it to a node with more");
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private static ImmutableArray<string> WarningsOf(byte[] content)
    {
        List<string> warnings = [];
        var more = 0;
        InstanceFile.Read(content, name: null, warning =>
        {
            if (warnings.Count < MostWarnings)
            {
                warnings.Add(warning);
            }
            else
            {
                more++;
            }
        });
        return more == 0 ? [.. warnings] : [.. warnings, $"further warnings that are not listed: {more:N0}"];
    }

    private async Task<InstanceReceipt> StoreAsync(string hash, Stream body, CancellationToken cancellation)
    {
        var content = new byte[body.Length];
        await body.ReadExactlyAsync(content, cancellation);
        if (InstanceHash.Of(content) is var actual && actual != hash)
        {
            throw new RefusalException(Refusal.Invalid, $"the body's SHA-256 is {actual}, not that in the path");
        }

        if (UnpacksPastLimit(content))
        {
            throw TooLarge("unpacks to");
        }

        var warnings = WarningsOf(content);
        await cluster.StoreInstanceAsync(hash, content, cancellation);
        return new InstanceReceipt(hash, warnings);
    }

    private async Task SpoolAsync(HttpRequest request, CancellationToken cancellation)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxBytes;
        request.EnableBuffering();
        try
        {
            await request.Body.CopyToAsync(Stream.Null, cancellation);
            request.Body.Position = 0;
        }
        catch (BadHttpRequestException fault) when (fault.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw TooLarge("holds");
        }
    }

    /// <summary>Counts without keeping, so that a small file which unpacks to gigabytes costs no memory.</summary>
    private bool UnpacksPastLimit(byte[] content)
    {
        using var unpacking = new GZipStream(new MemoryStream(content), CompressionMode.Decompress);
        var block = new byte[1 << 16];
        long total = 0;
        try
        {
            for (int count; total <= MaxBytes && (count = unpacking.Read(block)) > 0;)
            {
                total += count;
            }
        }
        catch (InvalidDataException)
        {
            // It is plain text, or has damage that the reader will describe.
        }

        return total > MaxBytes;
    }

    private RefusalException TooLarge(string verb) => new(
        Refusal.TooLarge,
        $"the instance {verb} more than this node's limit of {settings.MaxUploadMb} MB (--max-upload-mb)");
}
