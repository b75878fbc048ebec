using SatSched.Actors;
using SatSched.Cluster.Jobs;

namespace SatSched.Cluster.Tests.Search;

public sealed class HeapGuardTests
{
    [Fact]
    public void A_heap_that_is_nearly_full_counts_as_out_of_memory()
    {
        byte[] held = new byte[4 << 20];

        var fault = Assert.Throws<InsufficientMemoryException>(new HeapGuard(5 << 20).Check);

        Assert.Contains("limit is 5 MiB", fault.Message);
        Assert.True(new EndRun(default!, null, null, fault.ToString()).RanOutOfMemory);
        GC.KeepAlive(held);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1L << 40)]
    public void With_room_or_no_limit_the_search_goes_on(long limitBytes) =>
        Assert.Null(Record.Exception(new HeapGuard(limitBytes).Check));
}
