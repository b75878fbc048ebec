using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Tests.Wire;

/// <summary>Makes a value of any message type, with something different in every field.</summary>
internal sealed class Specimen
{
    private int _count;

    /// <summary>Every field at every depth, for comparing values that hold arrays.</summary>
    public static string Describe(object? value) => value switch
    {
        null => "null",
        string or IFormattable or bool => string.Create(CultureInfo.InvariantCulture, $"{value}"),
        IEnumerable items => $"[{string.Join(',', items.Cast<object>().Select(Describe))}]",
        _ => value.GetType() + Describe(WireTypes.FieldsOf(value.GetType()).Select(field => field.GetValue(value))),
    };

    public object Of(Type type)
    {
        int number = (++_count % 100) + 1;
        return type switch
        {
            _ when Nullable.GetUnderlyingType(type) is { } inner => Of(inner),
            { IsEnum: true } => Enum.GetValues(type).Cast<object>().Last(),
            _ when type.IsPrimitive || type == typeof(string) =>
                Convert.ChangeType(number, type, CultureInfo.InvariantCulture),
            _ when type == typeof(Guid) => Guid.NewGuid(),
            _ when type == typeof(TimeSpan) => TimeSpan.FromTicks(number),
            _ when type == typeof(DateTimeOffset) => DateTimeOffset.UnixEpoch.AddDays(number),
            { IsArray: true } => ArrayOf(type.GetElementType()!),
            { Name: "ImmutableArray`1" } => Generic(nameof(Immutable), type),
            { Name: "Packed`1" } => Generic(nameof(Pack), type),
            { IsAbstract: true } => Of(KindsOf(type).First()),
            _ => Fill(RuntimeHelpers.GetUninitializedObject(type)),
        };
    }

    private static IEnumerable<Type> KindsOf(Type type) => type.Assembly.GetTypes()
        .Where(kind => !kind.IsAbstract && type.IsAssignableFrom(kind));

    private object Fill(object blank)
    {
        foreach (var field in WireTypes.FieldsOf(blank.GetType()))
        {
            field.SetValue(blank, Of(field.FieldType));
        }

        return blank;
    }

    /// <summary>One of each kind, where there are several.</summary>
    private Array ArrayOf(Type element)
    {
        object[] items = [.. (element.IsAbstract ? KindsOf(element) : [element, element]).Select(Of)];
        var array = Array.CreateInstance(element, items.Length);
        items.CopyTo(array, 0);
        return array;
    }

    private object Generic(string method, Type type) => typeof(Specimen)
        .GetMethod(method, BindingFlags.Instance | BindingFlags.NonPublic)!
        .MakeGenericMethod(type.GenericTypeArguments)
        .Invoke(this, [])!;

    private ImmutableArray<T> Immutable<T>() => [.. (T[])ArrayOf(typeof(T))];

    private Solver.Protocol.Packed<T> Pack<T>()
        where T : unmanaged => new((T[])ArrayOf(typeof(T)));
}
