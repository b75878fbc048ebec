using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using SatSched.Core;

namespace SatSched.Formats.Text;

/// <summary>Reads UTF-8, plain or gzipped, that is more than one array can hold.</summary>
internal static class LargeFile
{
    /// <summary>400 bytes for each of the most windows that an instance may have.</summary>
    public const long MaxBytes = 20_000_000_000;

    private const int PieceBytes = 1 << 26;

    /// <param name="pieceBytes">At least 4, the longest character.</param>
    public static ReadOnlySequence<byte> Read(string path, int pieceBytes = PieceBytes) => TextFile.Read(path, file =>
    {
        // It has been read up to that limit already, and a pipe cannot start again.
        Check(
            file.CanSeek ? file.Length : throw new InputException(path, null, BoundedRead.TooLarge(TextFile.MaxBytes)),
            path);
        bool isPacked = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
        file.Position = 0;
        using var stream = isPacked ? new GZipStream(file, CompressionMode.Decompress) : (Stream)file;
        try
        {
            return PiecesOf(stream, pieceBytes, path);
        }
        catch (InvalidDataException)
        {
            throw Gzip.Damaged(path);
        }
    });

    private static ReadOnlySequence<byte> PiecesOf(Stream stream, int pieceBytes, string path)
    {
        Piece first = new(default, null), last = first;
        ReadOnlyMemory<byte> rest = default;
        for (bool isFull = true; isFull;)
        {
            byte[] bytes = GC.AllocateUninitializedArray<byte>(pieceBytes);
            rest.CopyTo(bytes);
            int filled = rest.Length
                + stream.ReadAtLeast(bytes.AsSpan(rest.Length), pieceBytes - rest.Length, throwOnEndOfStream: false);
            isFull = filled == pieceBytes;

            // A character that may be unfinished goes to the next piece.
            int end = isFull && Rune.DecodeLastFromUtf8(bytes, out _, out int tail) == OperationStatus.NeedMoreData
                ? filled - tail
                : filled;
            int start = last == first && bytes.AsSpan(0, end).StartsWith(Encoding.UTF8.Preamble)
                ? Encoding.UTF8.Preamble.Length
                : 0;
            (last, rest) = (new(bytes.AsMemory(start..end), last), bytes.AsMemory(end..filled));
            Check(last.RunningIndex + end, path);
            if (!Utf8.IsValid(last.Memory.Span) || last.Memory.Span.Contains((byte)0))
            {
                throw new InputException(
                    path, null, $"it is not valid UTF-8, as a file above {TextFile.MaxBytes / 1_000_000} MB must be");
            }
        }

        return new(first, 0, last, last.Memory.Length);
    }

    private static void Check(long bytes, string path)
    {
        if (bytes > MaxBytes)
        {
            throw new InputException(path, null, BoundedRead.TooLarge(MaxBytes));
        }
    }

    private sealed class Piece : ReadOnlySequenceSegment<byte>
    {
        public Piece(ReadOnlyMemory<byte> bytes, Piece? before)
        {
            (Memory, RunningIndex) = (bytes, before is null ? 0 : before.RunningIndex + before.Memory.Length);
            before?.Next = this;
        }
    }
}
