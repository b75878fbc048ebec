using System.Runtime.Serialization;
using Akka.Actor;
using SatSched.Actors;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Wire;
using SatSched.Solver.Paper;
using SatSched.Solver.Protocol;

namespace SatSched.Cluster.Tests.Wire;

public sealed class WireSerializerTests
{
    private static readonly WireSerializer Wire = WireSerializer.Shared;

    [Fact]
    public void Every_message_order_reply_and_answer_comes_back_as_it_went()
    {
        Type[] roots = [typeof(IWireMessage), typeof(WorkOrder), typeof(WorkReply)];
        Type[] messages = [.. roots.Append(typeof(Chunk)).SelectMany(type => type.Assembly.GetTypes()).Distinct()
            .Where(type => !type.IsAbstract && roots.Any(type.IsAssignableTo))];
        var answers = messages.SelectMany(type => type.BaseType!.GenericTypeArguments);

        Assert.Superset(
            new HashSet<Type> { typeof(Share), typeof(AntOrder), typeof(SubmitBatch) }, messages.ToHashSet());
        Assert.All(messages.Union(answers), type =>
        {
            object message = new Specimen().Of(type);
            Assert.Equal(Specimen.Describe(message), Specimen.Describe(Wire.Read(Wire.Write(message))));
        });
    }

    [Fact]
    public void A_foreign_type_is_refused_wherever_it_hides()
    {
        object[] strangers =
        [
            new Stranger(), new List<int> { 1 }, new[] { new Stranger() }, new InvalidOperationException(),
            new SearchFailed("ours, but no message"), new ShareDone(1, [0], [new Stranger()], [0]),
        ];

        Assert.All(strangers, stranger =>
        {
            var bytes = new MemoryStream();
            new Hyperion.Serializer().Serialize(stranger, bytes);
            var refusal = Assert.Throws<SerializationException>(() => Wire.Read(bytes.ToArray()));
            Assert.Contains("Unsafe Type", refusal.Message);
        });
    }

    [Fact]
    public async Task A_node_has_no_other_serializer_for_arbitrary_types()
    {
        const int AkkaJson = 1;
        var system = ActorSystem.Create("wire", WireSerializer.Hocon);

        Assert.IsType<WireSerializer>(system.Serialization.FindSerializerFor(new Stranger()));
        Assert.Throws<SerializationException>(() => system.Serialization.Deserialize("{}"u8.ToArray(), AkkaJson, ""));
        await system.Terminate();
    }

    [Fact]
    public async Task A_message_of_the_first_release_is_dropped_unread()
    {
        const int FirstRelease = 7301;
        var system = ActorSystem.Create("wire", WireSerializer.Hocon);
        byte[] bytes = Wire.Write(new Ping());

        Assert.IsType<Ping>(system.Serialization.Deserialize(bytes, Wire.Identifier, ""));
        Assert.Throws<SerializationException>(() => system.Serialization.Deserialize(bytes, FirstRelease, ""));
        await system.Terminate();
    }

    [Fact]
    public void A_shared_array_crosses_once_while_it_is_in_use()
    {
        var (sender, receiver) = (new HeldArrays(), new HeldArrays());
        var shared = new Packed<int>([.. Enumerable.Range(0, 10_000)]);

        var (first, firstBytes) = Send(shared);
        var (second, secondBytes) = Send(shared);
        for (int message = 0; message < 3 * HeldArrays.MostUnused; message++)
        {
            Assert.Equal(Large(message).Items, Send(Large(message)).Leg.Path.Items);
        }

        var (third, thirdBytes) = Send(shared);

        Assert.InRange(firstBytes, 40_000, 41_000);
        Assert.InRange(secondBytes, 0, 1000);
        Assert.Same(first.Path, first.Targets);
        Assert.Same(first.Path, second.Path);
        Assert.Equal(firstBytes, thirdBytes);
        Assert.Equal(shared.Items, third.Path.Items);
        Assert.InRange(receiver.Count, 1, 2 * HeldArrays.MostUnused);

        (Leg Leg, int Bytes) Send(Packed<int> array)
        {
            byte[] bytes = Wire.Write(new Leg(array, new([]), array), sender);
            return ((Leg)Wire.Read(bytes, receiver), bytes.Length);
        }
    }

    [Fact]
    public void After_a_lost_message_an_array_is_missed_and_never_mistaken()
    {
        var (sender, receiver) = (new HeldArrays(), new HeldArrays());
        Packed<int> lost = Large(1), arrived = Large(2);
        Wire.Write(lost, sender);

        Assert.Equal(arrived.Items, Send(arrived).Items);
        Assert.Equal(arrived.Items, Send(arrived).Items);
        Assert.Throws<SerializationException>(() => Send(lost));

        Packed<int> Send(Packed<int> array) => (Packed<int>)Wire.Read(Wire.Write(array, sender), receiver);
    }

    [Fact]
    public void Large_messages_arrive_whole_or_not_at_all()
    {
        byte[] content = [.. Enumerable.Range(0, 3 * Chunk.MostBytes).Select(index => (byte)(index % 251))];
        Chunk[] whole = [.. Chunk.Split(new StoreInstance("whole", content))];
        Chunk[] torn = [.. Chunk.Split(new StoreInstance("torn", content))];
        var assembler = new ChunkAssembler();

        var arrived = torn.Zip(whole, (a, b) => new[] { a, b }).SelectMany(pair => pair)
            .Where(chunk => chunk != torn[1])
            .Select(assembler.Open)
            .OfType<StoreInstance>();

        var message = Assert.Single(arrived);
        Assert.Equal("whole", message.Hash);
        Assert.Equal(content, message.Content);
        Assert.All(whole, chunk => Assert.InRange(Wire.Write(chunk).Length, 1, 125_000));
    }

    private static Packed<int> Large(int item) => new([.. Enumerable.Repeat(item, HeldArrays.LeastBytes)]);

    private sealed record Stranger : WorkReply;
}
