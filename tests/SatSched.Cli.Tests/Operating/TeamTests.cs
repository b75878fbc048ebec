using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace SatSched.Cli.Tests.Operating;

/// <summary>A node that several people share, each with a token, and with little memory.</summary>
public sealed class TeamNode : IAsyncLifetime, IDisposable
{
    private readonly ScratchFolder _folder = new();

    internal RunningNode Running { get; private set; } = null!;

    public static string TokenOf(string name) => $"hush-0123456789abcdef-{name}";

    public async Task InitializeAsync()
    {
        (string Name, string Role)[] team = [("ann", "submit"), ("bob", "submit"), ("wall", "read"), ("ops", "admin")];
        File.WriteAllLines(
            _folder.PathOf("tokens"), team.Select(each => $"{each.Name} {each.Role} {TokenOf(each.Name)}"));
        Running = await RunningNode.StartAsync(
            _folder.Root,
            Tool.Command($"node --port 0 --threads 1 --http http://127.0.0.1:0 --token {TokenOf("root")}"),
            ("SATSCHED_NAMED_TOKENS", "tokens"),
            ("DOTNET_GCHeapHardLimit", "C800000"));
        await RunningNode.ProbeAsync(new Uri(Running.Url, "/health/ready"));
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Running?.Dispose();
        _folder.Dispose();
    }
}

public class TeamTests(TeamNode node) : CommandTests, IClassFixture<TeamNode>
{
    [Fact]
    public async Task Work_has_an_owner_and_only_they_or_an_administrator_may_end_it()
    {
        var job = (await CallAsync("ann", "job submit demo.json --key monday")).Succeeded().Output.Trim();
        var bobs = (await CallAsync("bob", "job submit demo.json --key monday")).Succeeded().Output.Trim();
        var batch = (await CallAsync("ann", "batch submit demo.json")).Succeeded().Output.Trim();
        await AllHaveEndedAsync();

        Assert.NotEqual(job, bobs);
        Assert.Contains("Owner     ann", (await CallAsync("wall", $"job show {job}")).Succeeded().Output);
        (await CallAsync("bob", $"job delete {job}")).Refused("ann");
        string[] changes =
        [
            $"POST /v1/jobs/{job}/cancel", $"POST /v1/batches/{batch}/cancel", $"POST /v1/batches/{batch}/retry",
            $"DELETE /v1/batches/{batch}",
        ];
        foreach (var change in changes)
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await SendAsync("bob", change)).StatusCode);
            Assert.Equal(HttpStatusCode.OK, (await SendAsync("ann", change)).StatusCode);
        }

        Assert.Equal(HttpStatusCode.OK, (await SendAsync("ops", $"DELETE /v1/jobs/{job}")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("root", $"DELETE /v1/jobs/{bobs}")).StatusCode);
        await node.Running.WaitForLogAsync($"DELETE /v1/jobs/{job} by ops from");
        Assert.DoesNotContain("hush", node.Running.Log);
    }

    [Fact]
    public async Task Of_all_the_routes_a_reader_may_call_none_that_changes_and_a_submitter_none_on_members()
    {
        var paths = (await JsonAsync("wall", "GET /openapi.json"))["paths"]!.AsObject();
        var routes = paths.Where(path => path.Key.StartsWith("/v1", StringComparison.Ordinal))
            .SelectMany(path => path.Value!.AsObject().Select(verb => $"{verb.Key.ToUpperInvariant()} {path.Key}"))
            .ToList();

        Assert.Contains("POST /v1/jobs/prune", routes);
        foreach (var route in routes)
        {
            var changes = route.Split(' ')[0] is not ("GET" or "HEAD");
            Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync("nobody", route)).StatusCode);
            Assert.Equal(
                (route, changes, changes && route.Contains("/cluster"), false),
                (route, await IsForbiddenAsync("wall"), await IsForbiddenAsync("ann"), await IsForbiddenAsync("ops")));

            async Task<bool> IsForbiddenAsync(string name) =>
                (await SendAsync(name, route)).StatusCode == HttpStatusCode.Forbidden;
        }

        Assert.Equal(HttpStatusCode.OK, (await SendAsync("wall", "GET /metrics")).StatusCode);
        Assert.Equal("""{"name":"wall","role":"read"}""", (await JsonAsync("wall", "GET /v1/caller")).ToJsonString());
        (await CallAsync("wall", "job submit demo.json")).Refused("wall has the role read, and this needs submit");
    }

    [Fact]
    public async Task Pruning_takes_what_is_old_enough_and_ones_own()
    {
        await JsonAsync("root", "POST /v1/jobs/prune", new { olderThan = 0 });
        (await CallAsync("ann", "batch submit demo.json --seed 1,2")).Succeeded();
        var bobs = (await CallAsync("bob", "job submit demo.json")).Succeeded().Output.Trim();
        await AllHaveEndedAsync();

        var young = await JsonAsync("root", "POST /v1/jobs/prune", new { olderThan = 3600 });
        var counted = await CallAsync("ops", "job prune --older-than 0d --dry-run");
        var deleted = await CallAsync("ann", "job prune --older-than 0s");

        Assert.Equal("""{"jobs":0,"batches":0}""", young.ToJsonString());
        Assert.Equal("Would delete 3 jobs, counting those of 1 batch.", counted.Succeeded().Output.Trim());
        Assert.Equal("Deleted 2 jobs, counting those of 1 batch.", deleted.Succeeded().Output.Trim());
        var left = (await JsonAsync("wall", "GET /v1/jobs"))["items"]!.AsArray();
        Assert.Equal(bobs, (string)Assert.Single(left)!["id"]!);
    }

    [Fact]
    public async Task An_upload_that_exhausts_the_nodes_memory_is_named_and_the_other_files_go_on()
    {
        using (var packing = new GZipStream(File.Create(Folder.PathOf("vast.json.gz")), CompressionLevel.Fastest))
        {
            packing.Write(File.ReadAllBytes(Folder.PathOf("demo.json")));
            var blanks = Enumerable.Repeat((byte)' ', 1_000_000).ToArray();
            Enumerable.Range(0, 250).ToList().ForEach(_ => packing.Write(blanks));
        }

        var outcome = await CallAsync("ann", "job submit vast.json.gz demo.json");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("error: vast.json.gz: this node ran out of memory reading the instance", outcome.Error);
        await AllHaveEndedAsync();
        Assert.Equal("succeeded", (string)(await JsonAsync("ann", $"GET /v1/jobs/{outcome.Output.Trim()}"))["state"]!);
    }

    private Task<JsonNode> AllHaveEndedAsync() => Eventually.GetAsync(
        () => JsonAsync("wall", "GET /v1/jobs"), page => page["items"]!.AsArray().All(job => (bool)job!["hasEnded"]!));

    private Task<Outcome> CallAsync(string name, string arguments) =>
        RunAsync($"{arguments} --server {node.Running.Url} --token {TeamNode.TokenOf(name)}");

    private async Task<JsonNode> JsonAsync(string name, string route, object? body = null) =>
        (await (await SendAsync(name, route, body)).EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!;

    private async Task<HttpResponseMessage> SendAsync(string name, string route, object? body = null)
    {
        using var http = new HttpClient { BaseAddress = node.Running.Url };
        using var request = new HttpRequestMessage(new HttpMethod(route.Split(' ')[0]), route.Split(' ')[1]);
        request.Headers.Authorization = new("Bearer", TeamNode.TokenOf(name));
        request.Content = body is null ? null : JsonContent.Create(body);
        return await http.SendAsync(request);
    }
}
