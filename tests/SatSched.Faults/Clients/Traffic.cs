namespace SatSched.Faults.Clients;

/// <summary>The clients that never pause: one keeps a long job running, the others submit short ones.</summary>
internal sealed class Traffic(Client client, Cookbook cookbook, Random dice)
{
    private const int ShortClients = 4;
    private const int BatchSize = 6;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1.5);

    private Task<bool[]> _clients = Task.FromResult<bool[]>([]);
    private volatile bool _isStopping;

    public Cookbook Cookbook => cookbook;

    /// <summary>The id of the latest.</summary>
    public string? LongJob { get; private set; }

    public void Start() => _clients = Task.WhenAll(
        [SubmitLongAsync(), .. Enumerable.Range(0, ShortClients).Select(_ => SubmitShortAsync(new(dice.Next())))]);

    /// <summary>Waits for the jobs that were submitted.</summary>
    public Task StopAsync()
    {
        _isStopping = true;
        return Wait.ForAsync("the last jobs end", _clients);
    }

    private async Task<bool> SubmitShortAsync(Random own)
    {
        while (!_isStopping)
        {
            int jobs = own.Next(2) == 0 ? 1 : BatchSize;
            await client.RunAsync(client.Draft([.. Enumerable.Range(0, jobs).Select(_ => cookbook.Short(own))]));
            await Task.Delay(2 * own.NextDouble() * Pause);
        }

        return true;
    }

    private async Task<bool> SubmitLongAsync()
    {
        for (int turn = 0; !_isStopping; turn++)
        {
            LongJob = (await client.SubmitAsync(client.Draft(cookbook.Long(turn)))).Single();
            await client.FollowAsync(LongJob);
        }

        return true;
    }
}
