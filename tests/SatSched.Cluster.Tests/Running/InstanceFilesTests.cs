using Akka.Actor;
using Akka.TestKit.Xunit2;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Running;
using SatSched.Cluster.Wire;

namespace SatSched.Cluster.Tests.Running;

public sealed class InstanceFilesTests() : TestKit("akka.loglevel = ERROR")
{
    private static readonly byte[] Content =
        [.. Enumerable.Range(0, (20 * Chunk.MostBytes) + 17).Select(index => (byte)(index % 251))];

    private static readonly InstanceSource Stored = new(InstanceHash.Of(Content), new("file", Content.Length));

    private readonly TaskCompletionSource _storeAnswers = new();
    private int _storeReads;

    [Fact]
    public async Task A_file_passes_down_a_line_of_peers_that_ask_before_the_first_has_it()
    {
        var (first, second, third) = (Node(), Node(), Node());
        var asked = new TaskCompletionSource();

        Task<byte[]>[] fetches =
        [
            first.FetchAsync(Stored),
            second.FetchAsync(From(first.ReadAsync)),
            third.FetchAsync(From(read =>
            {
                asked.TrySetResult();
                return second.ReadAsync(read);
            })),
        ];
        await asked.Task.WaitAsync(Eventually.Patience);
        _storeAnswers.SetResult();

        Assert.All(await Task.WhenAll(fetches), content => Assert.Equal(Stored.Hash, InstanceHash.Of(content)));
        Assert.Equal(1, _storeReads);
    }

    [Theory]
    [InlineData("has let it go")]
    [InlineData("is gone")]
    [InlineData("dies in mid-file")]
    [InlineData("never gets it")]
    [InlineData("changes a byte")]
    [InlineData("cuts a piece short")]
    [InlineData("sends too long a piece")]
    public async Task A_file_comes_from_the_store_if_the_peer(string fault)
    {
        _storeAnswers.SetResult();
        var peer = Node();
        await peer.FetchAsync(Stored);
        peer.Keep(fault == "has let it go" ? [] : [Stored.File]);
        var source = fault == "is gone" ? Stored with { Peer = "/user/nobody" } : From(async read =>
        {
            var piece = await peer.ReadAsync(read);
            return (fault, read.Piece) switch
            {
                ("dies in mid-file", > 10) => await new TaskCompletionSource<InstancePiece>().Task,
                ("never gets it", _) => new(null, IsOnItsWay: true),
                ("changes a byte", 10) => piece with { Bytes = [(byte)~piece.Bytes![0], .. piece.Bytes[1..]] },
                ("cuts a piece short", 10) => piece with { Bytes = piece.Bytes![1..] },
                ("sends too long a piece", 20) => piece with { Bytes = [.. piece.Bytes!, 0] },
                _ => piece,
            };
        });
        bool waits = fault is not ("changes a byte" or "cuts a piece short" or "sends too long a piece");

        byte[] content = await Node(waits ? TimeSpan.FromMilliseconds(100) : null).FetchAsync(source);

        Assert.Equal(Stored.Hash, InstanceHash.Of(content));
        Assert.Equal(2, _storeReads);
    }

    private InstanceFiles Node(TimeSpan? timeout = null) =>
        new(Sys, ReadStoredAsync) { Timeout = timeout ?? Eventually.Patience };

    private async Task<byte[]> ReadStoredAsync(Cluster.Storage.StoredFile file)
    {
        Assert.Equal(Stored.File, file);
        Interlocked.Increment(ref _storeReads);
        await _storeAnswers.Task;
        return Content;
    }

    private InstanceSource From(Func<ReadInstancePiece, Task<InstancePiece>> answer) =>
        Stored with { Peer = Sys.ActorOf(Props.Create<Peer>(answer)).Path.ToString() };

    private sealed class Peer(Func<ReadInstancePiece, Task<InstancePiece>> answer) : UntypedActor
    {
        protected override void OnReceive(object message) => answer((ReadInstancePiece)message).PipeTo(Sender);
    }
}
