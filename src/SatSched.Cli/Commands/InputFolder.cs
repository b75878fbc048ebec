using SatSched.Core;
using SatSched.Formats.Output;
using SatSched.Formats.Text;

namespace SatSched.Cli.Commands;

/// <summary>Fills a folder with files for <c>plan</c>. A user's own may have the same names, and are kept.</summary>
internal static class InputFolder
{
    /// <summary>Writes those that are missing, or none if another file has one of the names.</summary>
    /// <param name="owner">What the error calls the files' source.</param>
    /// <param name="isEarlier">Whether some other content is an earlier release's for that name.</param>
    public static void Fill(
        string folder,
        string owner,
        IEnumerable<(string Name, byte[] Content)> files,
        Func<string, byte[], bool>? isEarlier = null)
    {
        List<(OutputFile, Action<Stream>)> missing = [];
        foreach (var (name, content) in files)
        {
            var path = Path.Combine(folder, name);
            if (!File.Exists(path))
            {
                missing.Add((OutputFile.Prepare(path, [], makeFolder: true), stream => stream.Write(content)));
            }
            else if (Held(path, content.Length) is not { } held
                || !(held.SequenceEqual(content) || isEarlier?.Invoke(name, held) == true))
            {
                throw new InputException(
                    path, null, $"this is not {owner}'s file, so nothing was written; choose another folder");
            }
        }

        OutputFile.WriteTogether([.. missing]);
    }

    /// <summary>The length comes first, since a pipe has none and would block a reader.</summary>
    private static byte[]? Held(string path, int mostBytes) =>
        new FileInfo(path).Length is > 0 and var length && length <= mostBytes
            ? TextFile.ReadBytes(path, mostBytes)
            : null;
}
