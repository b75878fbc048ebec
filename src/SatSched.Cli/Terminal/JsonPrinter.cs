using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using SatSched.Server.Api;

namespace SatSched.Cli.Terminal;

/// <summary>The API's JSON on standard output, for --json.</summary>
internal static class JsonPrinter
{
    private static readonly JsonSerializerOptions Readable = new(ApiJson.ForClient)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The encoder lets overrides of the writing direction pass. Escaped, they are the same JSON.</summary>
    public static void Print<T>(T value)
    {
        using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) { NewLine = "\n" };
        foreach (var line in JsonSerializer.Serialize(value, Readable).Split('\n'))
        {
            output.WriteLine(Printable.Of(line));
        }
    }
}
