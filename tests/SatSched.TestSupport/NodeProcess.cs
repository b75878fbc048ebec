using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace SatSched.TestSupport;

/// <summary>A real `satsched node` with one search thread, which can be killed and started again as it was.</summary>
/// <param name="folder">Its working folder. Its data goes into a folder of its own there.</param>
/// <param name="flags">More flags, split at blanks.</param>
internal sealed class NodeProcess(ScratchFolder folder, string flags = "") : IDisposable
{
    private readonly int _port = FreePort.Take();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri($"http://127.0.0.1:{FreePort.Take()}"),
    };

    private RunningNode? _running;

    /// <summary>HOST:PORT of its cluster port.</summary>
    public string Address => $"127.0.0.1:{_port}";

    public Uri Url => _http.BaseAddress!;

    /// <summary>Since it was last started.</summary>
    public string Log => _running!.Log;

    /// <summary>Does not wait for it to join.</summary>
    public NodeProcess Start(params NodeProcess[] seeds)
    {
        Kill();
        string seeding =
            seeds.Length == 0 ? "" : $"--seed-nodes {string.Join(',', seeds.Select(seed => seed.Address))}";
        string[] command = Tool.Command(
            $"node --port {_port} --http {_http.BaseAddress} --data data-{_port} --threads 1 --log-format text "
            + $"{seeding} {flags}");
        _running = new RunningNode(folder.Root, command);
        return this;
    }

    public async Task ReadyAsync()
    {
        await WaitForLogAsync("Serving the API");
        await RunningNode.ProbeAsync(new Uri(Url, "/health/ready"));
    }

    public Task WaitForLogAsync(string part) => _running!.WaitForLogAsync(part);

    /// <summary>Runs a client command against this node.</summary>
    public Task<Outcome> RunAsync(string arguments) =>
        Tool.RunAsync(folder, $"{arguments} --server {_http.BaseAddress}");

    /// <summary>Null unless the answer is a success.</summary>
    public async Task<JsonNode?> GetAsync(string path)
    {
        using var reply = await _http.GetAsync(path);
        return reply.IsSuccessStatusCode ? await reply.Content.ReadFromJsonAsync<JsonNode>() : null;
    }

    /// <summary>The sum of the samples whose names start so.</summary>
    public async Task<double> MetricAsync(string name) => (await _http.GetStringAsync("/metrics"))
        .Split('\n')
        .Where(line => line.StartsWith(name, StringComparison.Ordinal))
        .Select(line => line[(line.Contains('}') ? line.LastIndexOf('}') : name.Length)..].Split(' ')[1])
        .Sum(value => double.Parse(value, CultureInfo.InvariantCulture));

    public Task SignalAsync(string signal) => _running!.SignalAsync(signal);

    /// <returns>Its exit code.</returns>
    public async Task<int> ExitAsync() => (await _running!.Ended).ExitCode;

    /// <summary>As kill -9.</summary>
    public void Kill()
    {
        _running?.Dispose();
        _running = null;
    }

    public void Dispose()
    {
        Kill();
        _http.Dispose();
    }
}
