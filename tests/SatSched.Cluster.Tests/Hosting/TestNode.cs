using System.Collections.Concurrent;
using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Operations;
using SatSched.Solver;

namespace SatSched.Cluster.Tests.Hosting;

/// <summary>A whole node in this process, on a free loopback port.</summary>
internal sealed class TestNode : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly IHost _host;

    private TestNode(NodeSettings settings) => _host = new HostBuilder()
        .ConfigureLogging(logging => logging.AddProvider(this))
        .ConfigureServices(services => services.AddSatSchedNode(settings with { Threads = 1 }))
        .Build();

    public ConcurrentQueue<string> Lines { get; } = new();

    public IClusterOperations Operations => _host.Services.GetRequiredService<IClusterOperations>();

    public INodeHealth Health => _host.Services.GetRequiredService<INodeHealth>();

    public string Address =>
        Membership.NameOf(Akka.Cluster.Cluster.Get(_host.Services.GetRequiredService<ActorSystem>()).SelfAddress);

    public static async Task<TestNode> StartAsync(NodeSettings settings, int port = 0)
    {
        var node = new TestNode(settings with { Port = port });
        await node._host.StartAsync();
        return node;
    }

    public static Task<T> RetryAsync<T>(Func<Task<T>> work) =>
        Cluster.Jobs.RegistryClient.RetryAsync(work, new CancellationTokenSource(Eventually.Patience).Token);

    public async Task<string> StoreAsync(byte[] instance)
    {
        string hash = InstanceHash.Of(instance);
        await RetryAsync(async () =>
        {
            await Operations.StoreInstanceAsync(hash, instance, default);
            return true;
        });
        return hash;
    }

    public async Task<string> SubmitAsync(byte[] instance, SearchOptions options) => (await Operations.SubmitJobAsync(
        Guid.NewGuid().ToString(), new JobRequest(await StoreAsync(instance), "test", options), default)).Id;

    public Task<JobInfo> WaitForAsync(string job, Func<JobInfo, bool> condition) =>
        Eventually.GetAsync(() => Operations.ShowJobAsync(job, default), condition);

    public Task WaitForLogAsync(string part) => Eventually.GetAsync(
        () => Task.FromResult(string.Join('\n', Lines)), log => log.Contains(part, StringComparison.Ordinal), part);

    public async ValueTask DisposeAsync()
    {
        await _host.StopAsync();
        _host.Dispose();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    void IDisposable.Dispose()
    {
    }

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel level, EventId id, TState state, Exception? exception, Func<TState, Exception?, string> format) =>
        Lines.Enqueue($"{format(state, exception)} {exception}");
}
