using Akka.Actor;
using SatSched.Actors;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Sharing;

/// <summary>
/// Serializes one helper's shares and reads its replies. Done by the coordinator, for one helper after another, that
/// would cap a large job's speed.
/// </summary>
internal sealed class Courier(IActorRef helper) : UntypedActor
{
    private readonly HeldArrays _held = new();
    private readonly Mailroom _mailroom = new();

    protected override void OnReceive(object message)
    {
        try
        {
            switch (_mailroom.Open(message))
            {
                case Share share:
                    Parcel.Send(helper, share, Self, _held);
                    break;
                case { } reply:
                    Context.Parent.Tell(new Helped(reply));
                    break;
            }
        }
        catch (Exception fault)
        {
            Context.Parent.Tell(new Helped(ShareFailed.Of(0, fault)));
        }
    }
}
