using SatSched.Actors;

namespace SatSched.Cluster.Tests.Search;

public sealed class HeapGuardTests
{
    [Fact]
    public void A_heap_that_is_nearly_full_counts_as_out_of_memory()
    {
        byte[] held = new byte[4 << 20];

        var fault = Assert.Throws<InsufficientMemoryException>(new HeapGuard(5 << 20).Check);

        Assert.Contains("limit is 5 MiB", fault.Message);
        Assert.True(ShareFailed.Of(0, fault).RanOutOfMemory);
        GC.KeepAlive(held);
    }

    [Fact]
    public void A_lack_of_memory_is_known_by_its_type_however_it_is_wrapped_and_never_by_its_text()
    {
        var named = new FormatException($"a target is called {nameof(OutOfMemoryException)}");
        var wrapped = new InvalidOperationException("sorting failed", new InsufficientMemoryException());

        Assert.True(SearchFailed.Of(new AggregateException(named, wrapped)).RanOutOfMemory);
        Assert.False(SearchFailed.Of(new AggregateException(named)).RanOutOfMemory);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1L << 40)]
    public void With_room_or_no_limit_the_search_goes_on(long limitBytes) =>
        Assert.Null(Record.Exception(new HeapGuard(limitBytes).Check));
}
