using Akka.Actor;
using SatSched.Actors;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Sharing;

/// <summary>
/// Serializes one helper's shares and reads its replies. Done by the coordinator, for one helper after another, that
/// would cap a large job's speed.
/// </summary>
internal sealed class HelperProxy(IActorRef helper) : UntypedActor
{
    private readonly HeldArrays _held = new();
    private readonly ChunkAssembler _chunks = new();

    protected override void OnReceive(object message)
    {
        try
        {
            switch (_chunks.Open(message))
            {
                case Share or Recall:
                    Chunk.Send(helper, message, Self, _held);
                    break;
                case { } reply:
                    Context.Parent.Tell(new HelperReply(reply));
                    break;
            }
        }
        catch (Exception fault)
        {
            Context.Parent.Tell(new HelperReply(ShareFailed.Of(0, fault)));
        }
    }
}
