using System.Text.Encodings.Web;
using System.Text.Json;

namespace SatSched.Faults.Checking;

/// <summary>What happened in a run, as lines of JSON. Each is written at once, so a run may be cut short.</summary>
internal sealed class History(string folder) : IDisposable
{
    private const string FileName = "history.jsonl";

    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly StreamWriter _lines = new(Path.Combine(folder, FileName)) { AutoFlush = true };

    public string File => Path.Combine(folder, FileName);

    public static List<Entry> Read(string file) =>
        [.. System.IO.File.ReadLines(file).Select(line => JsonSerializer.Deserialize<Entry>(line, Json)!)];

    public void Add(Entry entry)
    {
        lock (_lines)
        {
            _lines.WriteLine(JsonSerializer.Serialize(entry, Json));
        }

        if (entry is Breach or Exited { IsBystander: true } or Refused { Status: not Checker.Unavailable })
        {
            Console.Error.WriteLine(entry);
        }
    }

    public void Dispose() => _lines.Dispose();
}
