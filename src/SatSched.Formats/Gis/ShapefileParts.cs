using System.Text;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Formats.Gis;

/// <summary>The files of one shapefile. Its index is not needed.</summary>
/// <param name="Shapes">The .shp.</param>
/// <param name="Attributes">The .dbf.</param>
/// <param name="System">The .prj.</param>
/// <param name="CodePage">The .cpg.</param>
internal sealed record ShapefileParts(byte[] Shapes, byte[]? Attributes, string? System, string? CodePage)
{
    public static bool IsShapes(byte[] content) => content is [0, 0, 0x27, 0x0A, ..];

    /// <param name="part">The content of the file with an extension, if there is one.</param>
    public static ShapefileParts Of(byte[] shapes, Func<string, byte[]?> part) =>
        new(shapes, part(".dbf"), TextOf(part(".prj")), TextOf(part(".cpg")));

    /// <summary>Those that lie beside a .shp. Null for a file of another kind.</summary>
    public static ShapefileParts? Beside(byte[] content, string path) =>
        (Path.GetExtension(path).ToUpperInvariant(), content) switch
        {
            (".SHX", _) or (".DBF", [3, ..]) or (".PRJ", [(byte)'G' or (byte)'P', ..]) =>
                throw new InputException(path, null, "this is a side file of a shapefile; give its .shp"),
            _ when IsShapes(content) => Of(content, extension => new[] { extension, extension.ToUpperInvariant() }
                .Select(spelling => Path.ChangeExtension(path, spelling))
                .FirstOrDefault(File.Exists) is { } part ? TextFile.ReadBytes(part, TextFile.MaxTextBytes) : null),
            _ => null,
        };

    private static string? TextOf(byte[]? content) =>
        content is not null && Spelling.Trimmed(Encoding.UTF8.GetString(content)) is { Length: > 0 } text ? text : null;
}
