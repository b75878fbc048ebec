using System.Net;
using Akka.Actor;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote.Transport;
using Akka.Remote.Transport.DotNetty;

namespace SatSched.Cluster.Hosting;

/// <summary>Akka's TCP transport, with or without TLS, but with a <see cref="Dialler"/> for peers' names.</summary>
internal sealed class NodeTransport : Transport
{
    private const string AkkasOwn = "Akka.Remote.Transport.DotNetty.TcpTransport, Akka.Remote";

    private readonly Transport _tcp;
    private readonly Dialler _dialler;

    public NodeTransport(ActorSystem system, Config config)
    {
        _tcp = system.Settings.Setup.Get<DotNettySslSetup>().HasValue
            ? new TlsTransport(system, config)
            : Tcp(system, config);
        _dialler = new Dialler(
            _tcp.Associate,
            Dns.GetHostAddressesAsync,
            peer => Membership.AnnouncedBy(peer, Akka.Cluster.Cluster.Get(system).State.Members),
            Logging.GetLogger(system, typeof(Dialler)));
        (System, Config) = (system, config);
        (SchemeIdentifier, MaximumPayloadBytes) = (_tcp.SchemeIdentifier, _tcp.MaximumPayloadBytes);
    }

    public static string Hocon(bool hasTls) => $$"""
        akka.remote.dot-netty.tcp {
          enable-ssl = {{(hasTls ? "on" : "off")}}
          transport-class = "{{typeof(NodeTransport).AssemblyQualifiedName}}"
        }
        """;

    public static Transport Tcp(ActorSystem system, Config config) =>
        (Transport)Activator.CreateInstance(Type.GetType(AkkasOwn, throwOnError: true)!, system, config)!;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => _tcp.Listen();

    public override bool IsResponsibleFor(Address remote) => _tcp.IsResponsibleFor(remote);

    public override Task<AssociationHandle> Associate(Address remoteAddress) =>
        IPAddress.TryParse(remoteAddress.Host, out _)
            ? _tcp.Associate(remoteAddress)
            : _dialler.CallAsync(remoteAddress);

    public override Task<bool> Shutdown() => _tcp.Shutdown();
}
