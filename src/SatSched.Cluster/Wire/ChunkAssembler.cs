using System.Diagnostics;

namespace SatSched.Cluster.Wire;

/// <summary>Puts one actor's chunks together again. A message that lacks a chunk is lost as a whole.</summary>
internal sealed class ChunkAssembler(HeldArrays? held = null)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(1);

    private readonly Dictionary<long, (byte[] Bytes, int Filled, long Heard)> _partial = [];

    /// <returns>What was sent, or null while chunks are missing. Any other message is returned as it is.</returns>
    public object? Open(object message)
    {
        if (message is not Chunk chunk)
        {
            return message;
        }

        if (chunk.Bytes.Length == chunk.Length)
        {
            return WireSerializer.Shared.Read(chunk.Bytes, held);
        }

        if (!_partial.TryGetValue(chunk.Message, out var partial) && chunk.Offset == 0)
        {
            ForgetAbandoned();
            partial.Bytes = new byte[chunk.Length];
        }

        if (chunk.Offset != partial.Filled)
        {
            return null;
        }

        chunk.Bytes.CopyTo(partial.Bytes, chunk.Offset);
        int filled = chunk.Offset + chunk.Bytes.Length;
        if (filled < chunk.Length)
        {
            _partial[chunk.Message] = (partial.Bytes, filled, Stopwatch.GetTimestamp());
            return null;
        }

        _partial.Remove(chunk.Message);
        return WireSerializer.Shared.Read(partial.Bytes, held);
    }

    private void ForgetAbandoned()
    {
        foreach (var (id, _) in _partial.Where(each => Stopwatch.GetElapsedTime(each.Value.Heard) > Timeout))
        {
            _partial.Remove(id);
        }
    }
}
