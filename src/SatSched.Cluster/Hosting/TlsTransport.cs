using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote.Transport;
using Akka.Remote.Transport.DotNetty;
using SatSched.Actors;

namespace SatSched.Cluster.Hosting;

/// <summary>
/// Akka's TCP transport shuts its actor system down when a handshake with a peer that it called fails, and no setting
/// stops that. So one peer that died at the wrong moment, or had a wrong certificate, would stop every node that called
/// it. This is that transport, run on an empty actor system of its own whose shutdown does nothing.
/// </summary>
internal sealed class TlsTransport : Transport
{
    private static readonly Config Inert = ConfigurationFactory.ParseString("""
        akka {
          loglevel = WARNING
          scheduler.tick-duration = 1s
          coordinated-shutdown.terminate-actor-system = off
        }
        """).WithFallback(LocalSolver.Quiet);

    private readonly ActorSystem _standIn;
    private readonly Transport _tcp;

    public TlsTransport(ActorSystem system, Config config)
    {
        // The name is part of every address.
        _standIn = ActorSystem.Create(system.Name, ActorSystemSetup.Create(
            BootstrapSetup.Create().WithConfig(Inert), system.Settings.Setup.Get<DotNettySslSetup>().Value));
        _standIn.EventStream.Subscribe(_standIn.ActorOf(Props.Create<Relay>(system.EventStream)), typeof(LogEvent));
        _tcp = NodeTransport.Tcp(_standIn, config);
        (System, Config) = (system, config);
        (SchemeIdentifier, MaximumPayloadBytes) = (_tcp.SchemeIdentifier, _tcp.MaximumPayloadBytes);
    }

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => _tcp.Listen();

    public override bool IsResponsibleFor(Address remote) => _tcp.IsResponsibleFor(remote);

    public override Task<AssociationHandle> Associate(Address remoteAddress) => _tcp.Associate(remoteAddress);

    public override async Task<bool> Shutdown()
    {
        bool isClean = await _tcp.Shutdown();
        _ = _standIn.Terminate();
        return isClean;
    }

    /// <summary>Takes the transport's warnings to the node's log.</summary>
    private sealed class Relay(EventStream log) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            if (message is Warning or Error)
            {
                log.Publish(message);
            }
        }
    }
}
