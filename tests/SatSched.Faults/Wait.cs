namespace SatSched.Faults;

/// <summary>Waits that give the run up when the cluster is stuck.</summary>
internal static class Wait
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(100);

    public static Task UntilAsync(string what, Func<bool> holds) => UntilAsync(what, () => Task.FromResult(holds()));

    public static Task UntilAsync(string what, Func<Task<bool>> holds)
    {
        return ForAsync(what, PollAsync());

        async Task<bool> PollAsync()
        {
            while (!await holds())
            {
                await Task.Delay(200);
            }

            return true;
        }
    }

    public static async Task<T> ForAsync<T>(string what, Task<T> work) =>
        await Task.WhenAny(work, Task.Delay(Patience)) == work
            ? await work
            : throw new TimeoutException($"Waited {Patience.TotalSeconds} s in vain until {what}.");
}
