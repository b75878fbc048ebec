using System.Collections.Concurrent;
using System.Diagnostics;
using Akka.Actor;
using Akka.Event;
using SatSched.Actors;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Running;

/// <summary>
/// Fetches instances' files, from a peer where one is named, and holds them for other peers. Whatever goes wrong with
/// a peer, the file then comes from the store. Thread-safe.
/// </summary>
/// <param name="system">The node's.</param>
/// <param name="readStored">Reads a file through the registry.</param>
internal sealed class InstanceFiles(ActorSystem system, Func<StoredFile, Task<byte[]>> readStored)
{
    private const int PiecesAtOnce = 8;

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(50);

    private readonly ILoggingAdapter _log = Logging.GetLogger(system, typeof(InstanceFiles));
    private readonly ConcurrentDictionary<StoredFile, Task<byte[]>> _files = [];

    /// <summary>How long a peer may take to answer. Its other waits follow from this.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    public Task<byte[]> FetchAsync(InstanceSource source) => _files[source.File] = DownloadAsync(source);

    /// <summary>Lets go of all other files that have arrived.</summary>
    public void Keep(IEnumerable<StoredFile> files)
    {
        foreach (var file in _files.Where(each => each.Value.IsCompleted).Select(each => each.Key).Except(files))
        {
            _files.TryRemove(file, out _);
        }
    }

    /// <summary>Answers a peer. A file is passed on only once it is whole and checked.</summary>
    public async Task<InstancePiece> ReadAsync(ReadInstancePiece read)
    {
        if (_files.TryGetValue(read.File, out var fetching))
        {
            await ((Task)fetching).WaitAsync(Timeout / 5).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (fetching is not { IsCompletedSuccessfully: true })
        {
            return new(null, IsOnItsWay: fetching?.IsCompleted == false);
        }

        byte[] piece = (await fetching)[RangeOf(read.File, read.Piece)];
        NodeMetrics.BytesSent.Add(piece.Length);
        return new(piece, IsOnItsWay: false);
    }

    private static Range RangeOf(StoredFile file, int piece) =>
        (piece * Chunk.MostBytes)..(int)Math.Min((piece + 1L) * Chunk.MostBytes, file.Length);

    private async Task<byte[]> DownloadAsync(InstanceSource source)
    {
        if (source.Peer is { } peer)
        {
            try
            {
                byte[] content = await DownloadAsync(source, system.ActorSelection(peer));
                _log.Info("Instance {Hash} came from {Peer}", source.Hash, peer);
                return content;
            }
            catch (Exception fault) when (fault is AskTimeoutException or InvalidDataException)
            {
                string cause = fault is AskTimeoutException ? "does not answer" : fault.Message;
                _log.Info("Instance {Hash} comes from the store, since {Peer} {Cause}", source.Hash, peer, cause);
            }
        }

        return await readStored(source.File);
    }

    private async Task<byte[]> DownloadAsync(InstanceSource source, ActorSelection peer)
    {
        var file = source.File;
        byte[] content = new byte[file.Length];
        await FillAsync(0);
        await Parallel.ForAsync(
            1,
            (int)((file.Length + (Chunk.MostBytes - 1L)) / Chunk.MostBytes),
            new ParallelOptions { MaxDegreeOfParallelism = PiecesAtOnce },
            (piece, _) => FillAsync(piece));
        return InstanceHash.Of(content) == source.Hash ? content : throw Damaged();

        async ValueTask FillAsync(int piece)
        {
            byte[] bytes = await AskAsync(peer, new(file, piece));
            var place = content.AsMemory(RangeOf(file, piece));
            (bytes.Length == place.Length ? bytes : throw Damaged()).CopyTo(place);
        }

        static InvalidDataException Damaged() => new("sent damaged bytes");
    }

    private async Task<byte[]> AskAsync(ActorSelection peer, ReadInstancePiece read)
    {
        // The peer may hear of the job a moment after this node. It then fetches the file, perhaps from another peer.
        TimeSpan toBegin = Timeout / 10, toEnd = Timeout * (4 + (read.File.Length / StoredFile.PieceBytes / 5.0));
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(RetryPause))
        {
            var (bytes, isOnItsWay) = await peer.Ask<InstancePiece>(read, Timeout);
            if (bytes is not null)
            {
                return bytes;
            }

            if (waited.Elapsed > (isOnItsWay ? toEnd : toBegin))
            {
                throw new InvalidDataException("lacks it");
            }
        }
    }
}

/// <summary>Asks a peer's <see cref="WorkerHost"/> for a piece that fits one frame.</summary>
internal sealed record ReadInstancePiece(StoredFile File, int Piece) : IWireMessage;

/// <param name="Bytes">Null if the peer lacks the file.</param>
/// <param name="IsOnItsWay">Whether it is fetching the file itself.</param>
internal sealed record InstancePiece(byte[]? Bytes, bool IsOnItsWay) : IWireMessage;
