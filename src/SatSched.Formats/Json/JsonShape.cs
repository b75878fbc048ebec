using System.Text;
using SatSched.Formats.Text;

namespace SatSched.Formats.Json;

/// <summary>The fields of one kind of JSON object. The required ones come first.</summary>
internal sealed class JsonShape(string kind, string[] required, string[] optional)
{
    /// <summary>What messages call such an object.</summary>
    public string Kind => kind;

    public int RequiredCount { get; } = required.Length;

    public string[] Names { get; } = required.Length + optional.Length <= 64
        ? [.. required, .. optional]
        : throw new ArgumentException("The cursor marks the fields that it has seen in 64 bits.", nameof(optional));

    public byte[][] Utf8Names { get; } = [.. required.Concat(optional).Select(Encoding.UTF8.GetBytes)];

    /// <summary>The field that an unknown name is probably a slip for, or null.</summary>
    public string? Resembling(string name) => Misspelling.Of(name, Names);
}
