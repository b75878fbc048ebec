using System.IO.Compression;
using System.Text;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Formats.Tests.Json;

/// <summary>An instance above 2 GB is read in pieces. Tiny ones put a join into every kind of token.</summary>
public sealed class LargeInstanceTests : IDisposable
{
    private static readonly string Text =
        File.ReadAllText(StoredFileTests.PathOf("instance-2-replan.json")).Replace("\"name\": \"", "\"name\": \"é北🛰");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(4, false)]
    [InlineData(7, true)]
    [InlineData(100_000, false)]
    public void Pieces_give_the_instance_of_the_whole(int pieceBytes, bool isPacked)
    {
        using (var file = File.Create(_folder.PathOf("f")))
        using (var stream = isPacked ? new GZipStream(file, CompressionLevel.Fastest) : (Stream)file)
        {
            stream.Write([.. Encoding.UTF8.Preamble, .. Text.Utf8()]);
        }

        var instance = InstanceFile.Parse(LargeFile.Read(_folder.PathOf("f"), pieceBytes), "f", Assert.Fail);

        Assert.StartsWith("é北🛰", instance.Name);
        Assert.Equal(Written(InstanceFile.Read(Text.Utf8(), "f")), Written(instance));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(13)]
    [InlineData(100_000)]
    public void Windows_are_counted_across_joins_so_that_their_array_is_never_copied(int pieceBytes)
    {
        var json = new JsonCursor(LargeFile.Read(_folder.Write("f", Text), pieceBytes), objectToUnknown: null);

        Assert.Equal(Text.Split("\"rollDeg\"").Length - 1, json.Count("\"rollDeg\""u8));
    }

    [Theory]
    [InlineData("\"freezeS\": 1050", "\"freezeS\": \"über\"")]
    [InlineData("\"startS\"", "\"strtS\"")]
    [InlineData("\"windows\": [", "\"windows\": [[")]
    [InlineData("]\n}", "")]
    public void A_fault_gets_the_message_of_the_whole(string part, string fault)
    {
        string path = _folder.Write("f", Text.With(part, fault));

        Assert.Equal(
            Assert.Throws<InputException>(() => InstanceFile.Read(path)).Message,
            Assert.Throws<InputException>(() => InstanceFile.Parse(LargeFile.Read(path, 7), path, null)).Message);
    }

    [Fact]
    public void Another_encoding_is_refused()
    {
        File.WriteAllText(_folder.PathOf("f"), Text, Encoding.Unicode);

        Assert.Contains("UTF-8", Assert.Throws<InputException>(() => LargeFile.Read(_folder.PathOf("f"), 7)).Cause);
    }

    private static byte[] Written(Instance instance)
    {
        using var stream = new MemoryStream();
        InstanceFile.Write(stream, instance);
        return stream.ToArray();
    }
}
