namespace SatSched.Actors;

/// <summary>
/// Fails a search while the heap still has room. Once it is full, any allocation may throw, in Akka's own code too.
/// </summary>
/// <param name="limitBytes">The heap's hard limit, or 0 if it has none.</param>
internal sealed class HeapGuard(long limitBytes)
{
    // The step between the two keeps full collections rare.
    private const double CollectAbove = 0.8;
    private const double FailAbove = 0.75;

    public static HeapGuard OfProcess { get; } =
        new(GC.GetConfigurationVariables().GetValueOrDefault("GCHeapHardLimit") is long bytes ? bytes : 0);

    /// <summary>Whether this or any of its causes is a lack of memory, found by the runtime or by a guard.</summary>
    public static bool IsOutOfMemory(Exception? fault) => fault switch
    {
        null => false,
        OutOfMemoryException => true,
        AggregateException several => several.InnerExceptions.Any(IsOutOfMemory),
        _ => IsOutOfMemory(fault.InnerException),
    };

    /// <exception cref="InsufficientMemoryException">Too much of the heap is in use.</exception>
    public void Check()
    {
        if (limitBytes > 0 && GC.GetTotalMemory(forceFullCollection: false) > CollectAbove * limitBytes)
        {
            GC.Collect();
            if (GC.GetTotalMemory(forceFullCollection: false) is var used && used > FailAbove * limitBytes)
            {
                throw new InsufficientMemoryException(
                    $"{used >> 20} MiB of memory are in use, and the heap's limit is {limitBytes >> 20} MiB.");
            }
        }
    }
}
