using System.Collections.Immutable;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using SatSched.Actors;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Wire;

/// <summary>The only types that a node will read from another, found from the messages by reflection.</summary>
internal static class WireTypes
{
    /// <summary>Raise it when a message keeps its fields but changes its meaning.</summary>
    private const int Revision = 2;

    private static readonly Type[] Ours =
        [.. new[] { typeof(Chunk), typeof(Share), typeof(WorkOrder) }.SelectMany(type => type.Assembly.GetTypes())];

    public static ImmutableHashSet<Type> All { get; } = Reach();

    /// <summary>Equal on two nodes when their messages have the same fields.</summary>
    public static string Protocol { get; } = Fingerprint();

    /// <summary>The same as a number, above those of all of Akka's serializers.</summary>
    public static int ProtocolNumber { get; } =
        (1 << 30) | (BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(Protocol))) >>> 2);

    /// <summary>The type's own and inherited fields.</summary>
    public static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null ? [] : type
        .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
        .Concat(FieldsOf(type.BaseType));

    private static bool IsOurs(Type type) =>
        !type.IsArray && type.Namespace?.StartsWith(nameof(SatSched), StringComparison.Ordinal) == true;

    private static ImmutableHashSet<Type> Reach()
    {
        var reached = new HashSet<Type>();
        var open = new Stack<Type>([typeof(IWireMessage)]);
        while (open.TryPop(out var type))
        {
            if (!type.ContainsGenericParameters && reached.Add(type))
            {
                PartsOf(type).ToList().ForEach(open.Push);
            }
        }

        return [.. reached];
    }

    private static IEnumerable<Type> PartsOf(Type type) =>
        type.IsArray ? [type.GetElementType()!]
        : !IsOurs(type) ? type.GenericTypeArguments
        : type.IsAbstract ? Ours.Where(type.IsAssignableFrom)
        : [.. FieldsOf(type).Select(field => field.FieldType), .. type.BaseType!.GenericTypeArguments];

    private static string Fingerprint()
    {
        var shapes = All.Where(IsOurs).Select(type =>
            $"{type}({string.Join(',', FieldsOf(type).Select(field => $"{field.FieldType} {field.Name}"))})");
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(shapes.Order(StringComparer.Ordinal))));
        return $"{Revision}-{Convert.ToHexStringLower(hash, 0, 4)}";
    }
}
