using System.Text;
using System.Text.RegularExpressions;
using SatSched.Core;

namespace SatSched.Formats.Text;

/// <summary>The one place that opens a user's file, unpacks it and decodes it.</summary>
internal static partial class TextFile
{
    /// <summary>The most that a schedule or an upload may hold, packed or unpacked.</summary>
    public const int MaxBytes = 2_000_000_000;

    /// <summary>The most that a file of elements or a table may hold, packed or unpacked.</summary>
    public const int MaxTextBytes = 200_000_000;

    /// <summary>A Unicode file as valid UTF-8 without a byte-order mark. A legacy code page is refused.</summary>
    public static byte[] ReadUtf8(string path) => ReadUtf8(ReadBytes(path, MaxBytes), path);

    /// <summary>As <see cref="ReadUtf8(string)"/>, for content that errors will call <paramref name="name"/>.</summary>
    public static byte[] ReadUtf8(byte[] content, string? name) =>
        Decoding.ToUtf8(Unpack(content, name, MaxBytes), name, warn: null);

    /// <summary>A file's text. A legacy code page is read too, with a warning that shows the reading.</summary>
    public static string ReadText(string path, Action<string> warn) =>
        ReadText(ReadBytes(path, MaxTextBytes), path, warn);

    public static string ReadText(byte[] content, string name, Action<string> warn) =>
        Unwrapped(Encoding.UTF8.GetString(Decoding.ToUtf8(Unpack(content, name, MaxTextBytes), name, warn)));

    /// <summary>A file's bytes as they are stored. Pipes are read too.</summary>
    public static byte[] ReadBytes(string path, int maxBytes) =>
        Read(path, file => BoundedRead.ToEnd(file, file.CanSeek ? file.Length : 0, maxBytes, path));

    /// <summary>Opens a file for a reader, and words whatever the system refuses.</summary>
    public static T Read<T>(string path, Func<FileStream, T> read)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, null, "this is a folder, not a file");
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return read(file);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, null, "no such file");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException(path, null, "no permission to read it");
        }
        catch (ArgumentException)
        {
            throw new InputException($"'{path}'", null, "this is not a file name");
        }
        catch (IOException fault)
        {
            throw new InputException(path, null, $"cannot read it: {fault.Message}");
        }
    }

    /// <summary>Without a Markdown fence around it, or comments before JSON. Lines keep their numbers.</summary>
    private static string Unwrapped(string text) => Opening().Match(text) is { Success: true } opening
        ? new string('\n', opening.ValueSpan.Count('\n')) + text[opening.Length..].TrimEnd().TrimEnd('`')
        : text;

    [GeneratedRegex(@"\A(?>\s*(```\w*[ \t\r]*|//.*|/\*.*\*/[ \t\r]*)\n)+")]
    private static partial Regex Opening();

    private static byte[] Unpack(byte[] content, string? name, int maxBytes) => content switch
    {
        [0x1F, 0x8B, ..] => Gzip.Unpack(content, name, maxBytes),
        _ when ForeignFormat.FaultOf(content) is { } cause => throw new InputException(name, null, cause),
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
            name, null, "this is a workbook or an archive, not text; unpack it, or save the sheet as CSV UTF-8"),
        _ => content,
    };
}
