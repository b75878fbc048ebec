using Akka.Actor;
using SatSched.Actors;

namespace SatSched.Cluster.Wire;

/// <summary>A piece of a serialized message. A message of any size travels as parcels that each fit a frame.</summary>
/// <param name="Message">The same in all the parcels of a message.</param>
/// <param name="Offset">Where this piece belongs.</param>
/// <param name="Length">Of the whole message.</param>
/// <param name="Bytes">The piece.</param>
internal sealed record Parcel(long Message, int Offset, int Length, byte[] Bytes) : IWireMessage
{
    /// <summary>Akka.Remote's frames hold 128,000 bytes, addresses included.</summary>
    public const int MostBytes = 120_000;

    /// <summary>The receiver needs a <see cref="Mailroom"/>. Within a process, the message goes as it is.</summary>
    public static void Send(IActorRef receiver, object message, IActorRef sender, HeldArrays? held = null)
    {
        if (receiver.Path.Address.HasLocalScope)
        {
            receiver.Tell(message, sender);
            return;
        }

        foreach (var parcel in Split(message, held))
        {
            NodeMetrics.BytesSent.Add(parcel.Bytes.Length);
            receiver.Tell(parcel, sender);
        }
    }

    public static IEnumerable<Parcel> Split(object message, HeldArrays? held = null)
    {
        var bytes = WireFormat.Write(message, held);
        long id = Random.Shared.NextInt64();
        for (int offset = 0; offset < bytes.Count; offset += MostBytes)
        {
            var piece = bytes.Slice(offset, Math.Min(MostBytes, bytes.Count - offset));
            yield return new Parcel(id, offset, bytes.Count, piece.ToArray());
        }
    }
}
