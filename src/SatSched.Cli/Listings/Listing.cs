using SatSched.Cli.Flags;
using SatSched.Cli.Terminal;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Cli.Listings;

/// <summary>What a command has to tell, in one form for people and one for programs.</summary>
internal interface IListable
{
    /// <summary>Users' text must pass through <see cref="Printable"/>.</summary>
    void WriteText(TextWriter writer);

    void WriteJson(JsonLayout layout);
}

/// <summary>Prints on standard output, or on standard error when the result itself went there.</summary>
internal sealed class Listing(bool asJson, params OutputFile[] written)
{
    public void Show(IListable content)
    {
        var files = written.Select(file => file.Name).Where(name => name != OutputFlag.StandardOutput).ToList();
        var outputIsFree = files.Count == written.Length;
        if (asJson)
        {
            using var stream = outputIsFree ? Console.OpenStandardOutput() : Console.OpenStandardError();
            using var layout = new JsonLayout(stream);
            content.WriteJson(layout);
            layout.End();
            return;
        }

        var writer = outputIsFree ? Console.Out : Console.Error;
        content.WriteText(writer);
        if (files.Count > 0)
        {
            writer.WriteLine(Printable.Of($"Wrote     {Named(files)}"));
        }
    }

    /// <summary>A folder that several share is named once.</summary>
    private static string Named(List<string> files) =>
        files.Count > 2 && files.Select(Path.GetDirectoryName).Distinct().ToList() is [{ Length: > 0 } folder]
            ? $"in {folder}: {string.Join(", ", files.Select(Path.GetFileName))}"
            : string.Join(", ", files);
}
