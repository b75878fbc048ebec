using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace SatSched.Cluster.Wire;

/// <summary>Puts the <see cref="WireFormat"/> under Akka.Remote.</summary>
internal sealed class WireSerializer : Serializer
{
    /// <summary>Akka passes the settings of the serializer that this one replaces.</summary>
    public WireSerializer(ExtendedActorSystem system, Config _)
        : base(system)
    {
    }

    /// <summary>It takes the place of Akka's JSON serializer, which would build any type that a peer named.</summary>
    public static string Hocon { get; } =
        $"akka.actor.serializers.json = \"{typeof(WireSerializer).FullName}, SatSched.Cluster\"";

    public override int Identifier => 7301;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => WireFormat.Write(obj).ToArray();

    public override object FromBinary(byte[] bytes, Type type) => WireFormat.Read(bytes);
}
