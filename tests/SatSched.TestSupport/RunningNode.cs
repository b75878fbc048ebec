using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Xunit;

namespace SatSched.TestSupport;

/// <summary>One process of a real node, and its log.</summary>
internal sealed partial class RunningNode : IDisposable
{
    private readonly ConcurrentQueue<string> _log = new();
    private readonly Tool _tool;

    /// <summary>Does not wait for it to serve.</summary>
    public RunningNode(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        _tool = new Tool(folder, command, environment);
        Ended = _tool.FinishAsync(_log.Enqueue);
    }

    /// <summary>So far.</summary>
    public string Log => string.Join('\n', _log);

    /// <summary>Known once it serves its API.</summary>
    public Uri Url => new(ServingLine().Match(Log).Groups[1].Value);

    /// <summary>Its exit code and its whole log.</summary>
    public Task<Outcome> Ended { get; }

    /// <summary>Returns once it serves its API.</summary>
    public static async Task<RunningNode> StartAsync(
        string folder, string[] command, params (string Name, string Value)[] environment)
    {
        var node = new RunningNode(folder, command, environment);
        try
        {
            await node.WaitForLogAsync("Serving the API");
            return node;
        }
        catch
        {
            node.Dispose();
            throw;
        }
    }

    /// <summary>Waits for a probe to pass. As a kubelet does, it shows no token and checks no certificate.</summary>
    public static async Task ProbeAsync(Uri url)
    {
        using var http = new HttpClient(new HttpClientHandler
        {
            UseProxy = false,
            ServerCertificateCustomValidationCallback = HttpClientHandler.DangerousAcceptAnyServerCertificateValidator,
        });
        await Eventually.GetAsync(() => http.GetAsync(url), response => response.IsSuccessStatusCode);
    }

    public async Task WaitForLogAsync(string part)
    {
        await Eventually.GetAsync(
            () => Task.FromResult(Log), log => log.Contains(part) || Ended.IsCompleted, $"the log holds '{part}'");
        Assert.True(Log.Contains(part), $"The node ended without logging '{part}': {Log}");
    }

    public Task SignalAsync(string signal) => _tool.SignalAsync(signal);

    public async Task<Outcome> StopAsync()
    {
        await SignalAsync("TERM");
        return await Ended;
    }

    /// <summary>As kill -9.</summary>
    public void Dispose() => _tool.Dispose();

    [GeneratedRegex("""Serving the API at ([^\s"]+)""")]
    private static partial Regex ServingLine();
}
