using System.Text.Json;
using System.Text.Json.Nodes;
using SatSched.Server.Api;
using SatSched.Solver;

namespace SatSched.Cli.Batches;

/// <summary>A search's settings as one flat row of text, so that a new setting needs no code here.</summary>
internal static class SearchSettings
{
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

    /// <summary>The flags that give these settings, leaving out those at their defaults.</summary>
    public static string AsFlags(SearchOptions options) => string.Join(
        ' ',
        Of(options).Except(Of(new SearchOptions()))
            .Select(setting => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting.Key)} {setting.Value}"));

    private static string TextOf(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "",
        JsonValueKind.True => "on",
        JsonValueKind.False => "off",
        _ => value.ToString(),
    };
}
