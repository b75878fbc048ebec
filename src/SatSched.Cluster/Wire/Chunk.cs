using Akka.Actor;
using SatSched.Actors;

namespace SatSched.Cluster.Wire;

/// <summary>A piece of a serialized message. A message of any size travels as chunks that each fit a frame.</summary>
/// <param name="Message">The same in all the chunks of a message.</param>
/// <param name="Offset">Where this piece belongs.</param>
/// <param name="Length">Of the whole message.</param>
/// <param name="Bytes">The piece.</param>
internal sealed record Chunk(long Message, int Offset, int Length, byte[] Bytes) : IWireMessage
{
    /// <summary>Akka.Remote's frames hold 128,000 bytes, addresses included.</summary>
    public const int MostBytes = 120_000;

    /// <summary>The receiver needs a <see cref="ChunkAssembler"/>. In one process, a message goes whole.</summary>
    public static void Send(IActorRef receiver, object message, IActorRef sender, HeldArrays? held = null)
    {
        if (receiver.Path.Address.HasLocalScope)
        {
            receiver.Tell(message, sender);
            return;
        }

        foreach (var chunk in Split(message, held))
        {
            NodeMetrics.BytesSent.Add(chunk.Bytes.Length);
            receiver.Tell(chunk, sender);
        }
    }

    public static IEnumerable<Chunk> Split(object message, HeldArrays? held = null)
    {
        byte[] bytes = WireSerializer.Shared.Write(message, held);
        long id = Random.Shared.NextInt64();
        for (int offset = 0; offset < bytes.Length; offset += MostBytes)
        {
            var piece = bytes.Length <= MostBytes ? bytes : bytes[offset..Math.Min(offset + MostBytes, bytes.Length)];
            yield return new Chunk(id, offset, bytes.Length, piece);
        }
    }
}
