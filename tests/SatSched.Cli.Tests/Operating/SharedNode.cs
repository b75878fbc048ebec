namespace SatSched.Cli.Tests.Operating;

/// <summary>One node with no token and low limits, for all the tests of a collection.</summary>
[CollectionDefinition(nameof(SharedNode))]
public sealed class SharedNode : IAsyncLifetime, IDisposable, ICollectionFixture<SharedNode>
{
    private readonly ScratchFolder _folder = new();
    private RunningNode? _node;

    public Uri Url => _node!.Url;

    internal RunningNode Running => _node!;

    public async Task InitializeAsync()
    {
        _node = await RunningNode.StartAsync(
            _folder.Root,
            Tool.Command($"node --port 0 --threads 1 --http http://127.0.0.1:0 --max-upload-mb 1 --max-batch 30"),
            ("SATSCHED_MAX_QUEUE", "20"));
        await RunningNode.ProbeAsync(new Uri(Url, "/health/ready"));
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _node?.Dispose();
        _folder.Dispose();
    }
}
