using Akka.Actor;
using Akka.Remote.Transport;
using Google.Protobuf;
using static System.FormattableString;

namespace SatSched.Cluster.Hosting;

/// <summary>
/// A connection to a peer that was called by its name, which is closed if another node answers. That happens when an
/// old address has gone to a new pod. Akka would keep such a connection for good, and all that it carried be dropped.
/// </summary>
internal sealed class NamedConnection : AssociationHandle, IHandleEventListener
{
    private readonly AssociationHandle _connection;
    private readonly Func<string, bool> _isMeant;
    private IHandleEventListener? _listener;
    private bool? _isRight;

    /// <param name="peer">Who was called.</param>
    /// <param name="connection">To one of its addresses.</param>
    /// <param name="isMeant">Gets the HOST:PORT by which the other end names itself.</param>
    public NamedConnection(Address peer, AssociationHandle connection, Func<string, bool> isMeant)
        : base(connection.LocalAddress, peer)
    {
        (_connection, _isMeant) = (connection, isMeant);
        _ = ListenAsync();
    }

    public static void Close(AssociationHandle connection) =>
        connection.Disassociate("it is not the one that was wanted", Akka.Event.NoLogger.Instance);

    public override bool Write(ByteString payload) => _connection.Write(payload);

    [Obsolete("Akka's own is, but it is abstract.")]
    public override void Disassociate() => Close(_connection);

    public void Notify(IHandleEvent ev)
    {
        if (ev is InboundPayload { Payload: var frame })
        {
            _isRight ??= OriginOf(frame) is { } origin ? _isMeant(origin) : null;
            if (_isRight == false)
            {
                Close(_connection);
                return;
            }
        }

        _listener!.Notify(ev);
    }

    /// <summary>Null unless it is the frame of Akka.Remote's handshake, whose own reader is not public.</summary>
    private static string? OriginOf(ByteString frame)
    {
        const int Instruction = 2, HandshakeInfo = 2, Origin = 1, Hostname = 2, Port = 3;
        var info = Seek(Seek(frame, Instruction)?.ReadBytes(), HandshakeInfo)?.ReadBytes();
        return Seek(info, Origin)?.ReadBytes() is { } origin
            ? Invariant($"{Seek(origin, Hostname)?.ReadString()}:{Seek(origin, Port)?.ReadUInt32()}")
            : null;
    }

    /// <summary>A reader at that field of a protocol buffer, or null if it has none.</summary>
    private static CodedInputStream? Seek(ByteString? message, int field)
    {
        for (var reader = message?.CreateCodedInput(); reader?.ReadTag() is > 0 and var tag; reader.SkipLastField())
        {
            if (Google.Protobuf.WireFormat.GetTagFieldNumber(tag) == field)
            {
                return reader;
            }
        }

        return null;
    }

    private async Task ListenAsync()
    {
        _listener = await ReadHandlerSource.Task;
        _connection.ReadHandlerSource.SetResult(this);
    }
}
