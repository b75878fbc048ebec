namespace SatSched.Faults.Clients;

/// <summary>The clients that never pause: one keeps a long job running, the others submit short ones.</summary>
internal sealed class Traffic(Client client, Cookbook cookbook, Random dice)
{
    private const int ShortClients = 4;
    private const int BatchSize = 6;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1.5);

    private readonly List<Task> _clients = [];
    private volatile bool _isStopping;

    public Cookbook Cookbook => cookbook;

    /// <summary>The id of the latest.</summary>
    public string? LongJob { get; private set; }

    public void Start() => _clients.AddRange(
        [SubmitLongAsync(), .. Enumerable.Range(0, ShortClients).Select(_ => SubmitShortAsync(new(dice.Next())))]);

    /// <summary>Work that goes on beside the next faults.</summary>
    public void Add(Task client) => _clients.Add(client);

    /// <summary>Waits for the jobs that were submitted.</summary>
    public Task StopAsync()
    {
        _isStopping = true;
        return Wait.ForAsync("the last jobs end", AllAsync());

        async Task<bool> AllAsync()
        {
            await Task.WhenAll(_clients);
            return true;
        }
    }

    private async Task SubmitShortAsync(Random own)
    {
        while (!_isStopping)
        {
            int jobs = own.Next(2) == 0 ? 1 : BatchSize;
            await client.RunAsync(client.Draft([.. Enumerable.Range(0, jobs).Select(_ => cookbook.Short(own))]));
            await Task.Delay(2 * own.NextDouble() * Pause);
        }
    }

    private async Task SubmitLongAsync()
    {
        for (int turn = 0; !_isStopping; turn++)
        {
            var draft = client.Draft(cookbook.Long(turn));
            LongJob = (await client.SubmitAsync(draft)).Single();
            await client.FollowAsync(draft, [LongJob]);
        }
    }
}
