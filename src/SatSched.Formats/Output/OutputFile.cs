using System.IO.Compression;
using SatSched.Core;

namespace SatSched.Formats.Output;

/// <summary>
/// Where a result will go. It is checked before the work starts, and replaced in one step at the end, so a reader or
/// a crash finds the old content or the new and never a part. A name that ends in .gz is gzipped.
/// </summary>
internal sealed class OutputFile
{
    private readonly string _destination;

    /// <summary>A pipe or device, which is written to, not replaced.</summary>
    private readonly Stream? _sink;

    private OutputFile(string name, string destination, Stream? sink)
    {
        Name = name;
        _destination = destination;
        _sink = sink;
    }

    /// <summary>As the user gave it.</summary>
    public string Name { get; }

    public static OutputFile OfStream(string name, Stream stream) => new(name, name, stream);

    /// <summary>Makes sure, changing nothing, that the path can be written and is none of the inputs.</summary>
    /// <param name="path">The file to write later.</param>
    /// <param name="inputs">The files that the command reads.</param>
    /// <param name="makeFolder">Whether a missing folder is made on writing, instead of refused.</param>
    public static OutputFile Prepare(string path, IEnumerable<string> inputs, bool makeFolder = false)
    {
        try
        {
            return Check(path, inputs, makeFolder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(path, fault);
        }
    }

    public static bool IsAmong(string path, IEnumerable<string> inputs) =>
        inputs.Any(input => File.Exists(input) && RealPath.AreSame(input, path));

    /// <summary>Writes all the files in full before it replaces any, so that a full disk leaves the old set.</summary>
    public static void WriteTogether(params (OutputFile File, Action<Stream> Content)[] outputs)
    {
        var staged = new string?[outputs.Length];
        var at = 0;
        try
        {
            for (at = 0; at < outputs.Length; at++)
            {
                outputs[at].File.Stage(outputs[at].Content, ref staged[at]);
            }

            for (at = 0; at < outputs.Length; at++)
            {
                if (staged[at] is { } path)
                {
                    File.Move(path, outputs[at].File._destination, overwrite: true);
                }
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(outputs[at].File.Name, fault);
        }
        finally
        {
            Array.ForEach([.. staged.OfType<string>().Where(File.Exists)], File.Delete);
        }
    }

    public void Write(Action<Stream> content) => WriteTogether((this, content));

    private static OutputFile Check(string path, IEnumerable<string> inputs, bool makeFolder)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException(path, null, "this is a folder; name a file to write");
        }

        if (IsAmong(path, inputs))
        {
            throw new InputException(path, null, "this is an input, and would be overwritten; choose another output");
        }

        if (File.Exists(path) && OpenUnlessRegular(path) is { } sink)
        {
            return OfStream(path, sink);
        }

        var destination = RealPath.Of(path);
        var folder = Path.GetDirectoryName(destination)!;
        while (makeFolder && !Path.Exists(folder))
        {
            folder = Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException();
        }

        if (!Directory.Exists(folder))
        {
            throw new InputException(path, null, $"{folder} {(File.Exists(folder) ? "is a file" : "does not exist")}");
        }

        File.Create(StagingPath(folder, destination), 1, FileOptions.DeleteOnClose).Dispose();
        return new OutputFile(path, destination, null);
    }

    private static FileStream? OpenUnlessRegular(string path)
    {
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (!IsRegular(stream))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    /// <summary>.NET does not tell a file's type. A pipe cannot seek, and a device cannot be given a length.</summary>
    private static bool IsRegular(FileStream stream)
    {
        try
        {
            if (stream.CanSeek && stream.Length == 0)
            {
                stream.SetLength(0);
            }

            return stream.CanSeek;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static string StagingPath(string folder, string destination) =>
        Path.Combine(folder, $".{Path.GetFileName(destination)}.{Path.GetRandomFileName()}");

    private static InputException Unwritable(string name, Exception fault) =>
        new(name, null, fault is IOException ? $"cannot write it: {fault.Message}" : "no permission to write it");

    /// <param name="content">Writes the result.</param>
    /// <param name="staged">Set, before it is begun, to the file that is to replace the destination.</param>
    private void Stage(Action<Stream> content, ref string? staged)
    {
        if (_sink is not null)
        {
            Fill(_sink, content);
            _sink.Dispose();
            return;
        }

        staged = StagingPath(Directory.CreateDirectory(Path.GetDirectoryName(_destination)!).FullName, _destination);
        using var file = File.Create(staged);
        if (!OperatingSystem.IsWindows() && File.Exists(_destination))
        {
            File.SetUnixFileMode(staged, File.GetUnixFileMode(_destination));
        }

        Fill(file, content);
        file.Flush(flushToDisk: true);
    }

    private void Fill(Stream stream, Action<Stream> content)
    {
        using var packed = Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
            : null;
        content(packed ?? stream);
    }
}
