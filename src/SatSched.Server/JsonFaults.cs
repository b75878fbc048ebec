using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Server;

/// <summary>Says in the API's terms why the serializer refused a body, by walking it beside its contract.</summary>
internal sealed class JsonFaults(JsonSerializerOptions options)
{
    public static InputException FirstIn(JsonElement body, Type type, JsonSerializerOptions options)
    {
        try
        {
            return new JsonFaults(options).In(body, type, "$").FirstOrDefault()
                ?? new InputException(null, "$", "this is not the body that the route takes");
        }
        catch (InvalidOperationException)
        {
            return new InputException(null, "$", "a text has half of a surrogate pair, which is no character");
        }
    }

    private static string Expected(Type type) =>
        type.IsEnum ? $"one of {string.Join(", ", Enum.GetValues(type).Cast<Enum>().Select(choice => choice.Word()))}"
        : type == typeof(string) ? "text"
        : type == typeof(bool) ? "true or false"
        : type == typeof(int) ? "a whole number of up to 9 digits"
        : type == typeof(long) ? "a whole number of up to 18 digits"
        : type == typeof(TimeSpan) ? "a number of seconds of up to 11 digits"
        : "a number";

    private static InputException Wrong(JsonElement value, string path, string expected) => new(
        null,
        path,
        $"must be {expected}, not " + value.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            JsonValueKind.String => $"the text {Excerpt.Of(value.GetString()!)}",
            _ => Excerpt.Of(value.GetRawText()).Trim('\''),
        });

    private IEnumerable<InputException> In(JsonElement value, Type type, string path)
    {
        var contract = options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
        return (contract.Kind, value.ValueKind) switch
        {
            (JsonTypeInfoKind.Object, JsonValueKind.Object) => InFields(value, contract, path),
            (JsonTypeInfoKind.Object, _) => [Wrong(value, path, "an object")],
            (JsonTypeInfoKind.Enumerable, JsonValueKind.Array) => value.EnumerateArray()
                .SelectMany((item, index) => In(item, contract.ElementType!, $"{path}[{index}]")),
            (JsonTypeInfoKind.Enumerable, _) => [Wrong(value, path, "a list")],
            _ => Fits(value, contract) ? [] : [Wrong(value, path, Expected(contract.Type))],
        };

        static bool Fits(JsonElement value, JsonTypeInfo contract)
        {
            try
            {
                return value.Deserialize(contract) is not null;
            }
            catch (JsonException)
            {
                return false;
            }
        }
    }

    private IEnumerable<InputException> InFields(JsonElement value, JsonTypeInfo contract, string path)
    {
        var known = contract.Properties.ToDictionary(field => field.Name, StringComparer.OrdinalIgnoreCase);
        HashSet<JsonPropertyInfo> seen = [];
        foreach (var given in value.EnumerateObject())
        {
            var faults = !known.TryGetValue(given.Name, out var field) ? [Unknown(given.Name, contract, path)]
                : !seen.Add(field) ? [new InputException(null, path, $"the field '{field.Name}' is given twice")]
                : given.Value.ValueKind == JsonValueKind.Null && field.IsSetNullable ? []
                : In(given.Value, field.PropertyType, $"{path}.{field.Name}");
            foreach (var fault in faults)
            {
                yield return fault;
            }
        }

        foreach (var field in known.Values.Where(field => field.IsRequired).Except(seen))
        {
            yield return new InputException(null, path, $"the field '{field.Name}' is required");
        }
    }

    private InputException Unknown(string name, JsonTypeInfo contract, string path)
    {
        var names = contract.Properties.Select(field => field.Name).ToList();
        var home = contract.Properties.FirstOrDefault(field => options.GetTypeInfo(field.PropertyType).Properties
            .Any(inner => inner.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));
        var advice = home is not null ? $"it belongs under '{home.Name}'"
            : Misspelling.Of(name, names) is { } meant ? $"did you mean '{meant}'?"
            : $"the fields here are {string.Join(", ", names)}";
        return new InputException(null, path, $"unknown field {Excerpt.Of(name)}; {advice}");
    }
}
