using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using Hyperion;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Wire;

/// <summary>
/// Akka's Hyperion serializer, behind a filter that admits the <see cref="WireTypes"/> alone. It is a subclass because
/// Akka ignores a filter that is given by its set-up, and refuses the types that are listed in its settings.
/// </summary>
internal sealed class WireSerializer : HyperionSerializer
{
    private static readonly Surrogate[] Surrogates =
    [
        .. WireTypes.All
            .Where(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Packed<>))
            .Select(packed => typeof(PackedSurrogate<>).MakeGenericType(packed.GenericTypeArguments))
            .Select(type => (Surrogate)type.GetProperty(nameof(PackedSurrogate<>.Mapping))!.GetValue(null)!),
    ];

    private static readonly HyperionSerializerSettings Filtered = new(
        preserveObjectReferences: false,
        versionTolerance: false,
        knownTypesProvider: null,
        packageNameOverrides: [],
        Surrogates,
        disallowUnsafeType: true,
        new Filter([.. WireTypes.All, .. Surrogates.Select(surrogate => surrogate.To)]));

    /// <summary>Akka passes the settings of the serializer that this one replaces.</summary>
    public WireSerializer(ExtendedActorSystem? system, Config? _)
        : base(system, Filtered)
    {
    }

    /// <summary>It takes the place of Akka's JSON serializer, which would build any type that a peer named.</summary>
    public static string Hocon { get; } =
        $"akka.actor.serializers.json = \"{typeof(WireSerializer).FullName}, SatSched.Cluster\"";

    /// <summary>For what goes into chunks. No message holds an actor's reference, so it needs no system.</summary>
    public static WireSerializer Shared { get; } = new(null, null);

    /// <summary>Of its protocol alone, so that Akka drops another release's message before it is misread.</summary>
    public override int Identifier => WireTypes.ProtocolNumber;

    public override byte[] ToBinary(object obj) => Write(obj);

    public override object FromBinary(byte[] bytes, Type type) => Read(bytes);

    /// <param name="message">One of the <see cref="WireTypes"/>.</param>
    /// <param name="held">What the reader already holds, if it reads every message that is written with this.</param>
    public byte[] Write(object message, HeldArrays? held = null)
    {
        using (HeldArrays.Use(held))
        {
            return base.ToBinary(message);
        }
    }

    /// <exception cref="SerializationException">The bytes are damaged, or name a foreign type.</exception>
    public object Read(byte[] bytes, HeldArrays? held = null)
    {
        try
        {
            using (HeldArrays.Use(held))
            {
                return base.FromBinary(bytes, typeof(object));
            }
        }
        catch (Exception fault)
        {
            // On this exception alone Akka drops the message and keeps the connection.
            throw new SerializationException($"A message from another node was refused: {fault.Message}", fault);
        }
    }

    /// <summary>Hyperion asks by a type's full name as it writes, but its own filter knows the short one.</summary>
    private sealed class Filter(Type[] types) : ITypeFilter
    {
        private readonly HashSet<string> _names =
        [
            .. types.Select(type => type.AssemblyQualifiedName!),
            .. types.Aggregate(TypeFilterBuilder.Create(), (all, type) => all.Include(type)).Build().FilteredTypes,
        ];

        public bool IsAllowed(string typeName) => _names.Contains(typeName);
    }
}
