using System.Text.Json;
using System.Text.Json.Nodes;
using SatSched.Server.Api;
using SatSched.Solver;

namespace SatSched.Server.Batches;

/// <summary>A search's settings as one flat row of text, so that a new setting needs no code here.</summary>
internal static class SearchSettings
{
    private static readonly OrderedDictionary<string, string> Usual = Of(new SearchOptions());

    /// <returns>By the settings' names in JSON. One that is left to the algorithm is empty.</returns>
    public static OrderedDictionary<string, string> Of(SearchOptions options)
    {
        OrderedDictionary<string, string> row = [];
        Add(JsonSerializer.SerializeToNode(options, ApiJson.ForClient)!.AsObject());
        return row;

        void Add(JsonObject group)
        {
            foreach (var (name, value) in group)
            {
                if (value is JsonObject inner)
                {
                    Add(inner);
                }
                else
                {
                    row.Add(row.ContainsKey(name) ? $"{group.GetPropertyName()}.{name}" : name, TextOf(value));
                }
            }
        }
    }

    /// <summary>Those that are not at their defaults.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Changed(SearchOptions options) => Of(options).Except(Usual);

    /// <summary>The flags that give these settings, leaving out those at their defaults.</summary>
    public static string AsFlags(SearchOptions options) =>
        string.Join(' ', Changed(options).Select(setting => $"{FlagOf(setting.Key)} {setting.Value}"));

    public static string FlagOf(string setting) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting)}";

    private static string TextOf(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "",
        JsonValueKind.True => "on",
        JsonValueKind.False => "off",
        _ => value.ToString(),
    };
}
