using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akka.Actor;
using Akka.Serialization;
using SatSched.Cluster.Jobs;

namespace SatSched.Cluster.Storage;

/// <summary>The journal's rows and snapshots as JSON, under manifests that carry the version.</summary>
internal sealed class LedgerFormat(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int Id = 7302;
    public const string Journal = "ledger";
    public const string ClaimManifest = "claim/1";

    private static readonly Dictionary<string, Type> Types = new()
    {
        [ClaimManifest] = typeof(Claim),
        ["commit/1"] = typeof(Commit),
        ["snapshot/1"] = typeof(LedgerSnapshot),
    };

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static IEnumerable<Type> StoredTypes => Types.Values;

    public override int Identifier => Id;

    public static string ManifestOf(object row) => Types.Single(each => each.Value == row.GetType()).Key;

    public static byte[] Write(object row) => JsonSerializer.SerializeToUtf8Bytes(row, row.GetType(), Json);

    public static object Read(byte[] bytes, string manifest) => Types.TryGetValue(manifest, out var type)
        ? JsonSerializer.Deserialize(bytes, type, Json)!
        : throw new SerializationException($"The store holds a {manifest}, which only a later release can read.");

    public override string Manifest(object o) => ManifestOf(o);

    public override byte[] ToBinary(object obj) => Write(obj);

    public override object FromBinary(byte[] bytes, string manifest) => Read(bytes, manifest);
}
