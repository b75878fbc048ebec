using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SatSched.Cluster.Operations;

namespace SatSched.Cli.Tests.Operating;

[Collection(nameof(SharedNode))]
public sealed class ApiTests(SharedNode node) : IDisposable
{
    private static readonly byte[] Instance = Encoding.UTF8.GetBytes(Demo.Instance);
    private static readonly string Hash = InstanceHash.Of(Instance);

    private readonly HttpClient _http =
        new() { BaseAddress = node.Url, DefaultRequestHeaders = { ExpectContinue = true } };

    public void Dispose() => _http.Dispose();

    [Fact]
    public async Task A_repeated_key_gives_the_same_job_and_the_job_shows_in_the_metrics()
    {
        (await PutAsync(Instance)).EnsureSuccessStatusCode();
        _http.DefaultRequestHeaders.Add("Idempotency-Key", "once");
        var job = Job("""{"algorithm": "iaco", "timeLimit": 60.5, "colony": {"ants": 2}}""");

        var first = await JsonOf(await PostAsync("/v1/jobs", job));
        var second = await JsonOf(await PostAsync("/v1/jobs", job));

        Assert.Equal((string)first["id"]!, (string)second["id"]!);
        var options = second["request"]!["options"]!;
        Assert.Equal((60.5, 1.6), ((double)options["timeLimit"]!, (double)options["colony"]!["beta"]!));
        string[] names = ["queue_length", "jobs", "iterations_total", "worker_load"];
        await Eventually.GetAsync(
            () => _http.GetStringAsync("/metrics"),
            text => names.All(name => text.Contains($"# TYPE satsched_{name} ", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_job_whose_algorithm_does_not_model_its_instance_fails_once_and_in_plain_words()
    {
        using var folder = new ScratchFolder();
        var generated = await Tool.RunAsync(folder, "generate --satellites 1 --targets 20 --limits battery");
        byte[] instance = Encoding.UTF8.GetBytes(generated.Succeeded().Output);
        (await PutAsync(instance)).EnsureSuccessStatusCode();
        string request = Job("""{"algorithm": "iaco"}""").Replace(Hash, InstanceHash.Of(instance));

        string id = (string)(await JsonOf(await PostAsync("/v1/jobs", request)))["id"]!;

        var job = await Eventually.GetAsync(
            async () => await JsonOf(await _http.GetAsync($"/v1/jobs/{id}")), info => (bool)info["hasEnded"]!);
        Assert.Equal("failed", (string)job["state"]!);
        Assert.Matches(@"^iaco [^\n]*a battery \(batteryWh\)[^\n]*\z", (string)job["error"]!);
        await node.Running.WaitForLogAsync($"Job {id} has ended");
        Assert.Single(node.Running.Log.Split('\n'), line => line.Contains($"Job {id} goes to"));
    }

    [Theory]
    [InlineData("""{"sead": 2}""", "'sead'")]
    [InlineData("""{"rho": 0.5}""", "'rho'")]
    [InlineData("""{"seed": 1, "seed": 2}""", "seed")]
    [InlineData("""{"algorithm": "best"}""", "$.options.algorithm: must be one of hybrid, iaco-tm, iaco,")]
    [InlineData("""{"algorithm": "iaco-tm,iaco"}""", "$.options.algorithm")]
    [InlineData("""{"algorithm": 1}""", "$.options.algorithm")]
    [InlineData("""{"timeLimit": "long"}""", "$.options.timeLimit")]
    [InlineData("""{"timeLimit": 1e300}""", "$.options.timeLimit")]
    [InlineData("""{"colony": null}""", "$.options.colony")]
    [InlineData("""{"colony": {"ants": 0}}""", "ants: must be from 1")]
    [InlineData("""{"colony": {"phaseTwoRho": 2}}""", "phaseTwoRho: must be from 0 to 1")]
    [InlineData("{", "$")]
    public async Task Bad_options_are_refused_with_their_place(string options, string cause) =>
        await AssertRefusedAsync(await PostAsync("/v1/jobs", Job(options)), 400, cause);

    [Theory]
    [InlineData("[]", "at least one")]
    [InlineData("[null]", "jobs[0]")]
    [InlineData("null", "jobs")]
    [InlineData("""[{"instance": "../x", "name": "n", "options": {}}]""", "is not a SHA-256")]
    public async Task A_malformed_batch_is_refused(string jobs, string cause) =>
        await AssertRefusedAsync(await PostAsync("/v1/batches", $$"""{"name": "b", "jobs": {{jobs}}}"""), 400, cause);

    [Theory]
    [InlineData("/v1/jobs?limit=1001", 400, "limit: must be from 1 to 1000")]
    [InlineData("/v1/jobs?state=done", 400, "queued, running, succeeded")]
    [InlineData("/v1/jobs/absent", 404, "absent")]
    [InlineData("/v2", 404, "/openapi.json")]
    public async Task A_bad_query_is_refused(string path, int status, string cause) =>
        await AssertRefusedAsync(await _http.GetAsync(path), status, cause);

    [Theory]
    [InlineData(31, 413, "limit is 30 (--max-batch)")]
    [InlineData(21, 429, "20")]
    public async Task A_batch_past_a_limit_is_refused(int count, int status, string cause)
    {
        (await PutAsync(Instance)).EnsureSuccessStatusCode();
        var batch = $$"""{"name": "b", "jobs": [{{string.Join(',', Enumerable.Repeat(Job("{}"), count))}}]}""";

        await AssertRefusedAsync(await PostAsync("/v1/batches", batch), status, cause);
    }

    [Fact]
    public async Task An_upload_is_refused_when_too_large_packed_or_unpacked_or_not_what_its_hash_says()
    {
        var padded = Encoding.UTF8.GetBytes(Demo.Instance.PadRight(1_000_001));
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packing.Write(padded);
        }

        await AssertRefusedAsync(await PutAsync(padded), 413, "holds more than this node's limit of 1 MB");
        await AssertRefusedAsync(await PutAsync(packed.ToArray()), 413, "unpacks to more than");
        await AssertRefusedAsync(await PutAsync(packed.ToArray()[..200]), 400, "cut off");
        await AssertRefusedAsync(await PutAsync(Instance[..^1], Hash), 400, "SHA-256");
        (await PutAsync(padded[..1_000_000])).EnsureSuccessStatusCode();
    }

    [Fact]
    public async Task An_uploads_warnings_name_no_file()
    {
        var foreign = Demo.Instance.With("\"orbit\": 2,", "\"orbit\": 2, \"cloud\": 1,");

        var receipt = await JsonOf(await PutAsync(Encoding.UTF8.GetBytes(foreign)));

        Assert.StartsWith("the window field 'cloud' is ignored", (string)receipt["warnings"]![0]!);
    }

    [Fact]
    public async Task The_description_lists_the_algorithms()
    {
        var description = await JsonOf(await _http.GetAsync("/openapi.json"));

        Assert.Equal(
            """["hybrid","iaco-tm","iaco","taco-tm","greedy"]""",
            description["components"]!["schemas"]!["Algorithm"]!["enum"]!.ToJsonString());
    }

    [Theory]
    [InlineData("Origin", "https://other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Host", "rebound.example")]
    public async Task Another_sites_page_can_neither_submit_nor_cancel(string header, string value)
    {
        _http.DefaultRequestHeaders.Add(header, value);

        await AssertRefusedAsync(await PostAsync("/v1/jobs", Job("{}")), 403, "this node");
        await AssertRefusedAsync(await _http.PostAsync("/v1/jobs/any/cancel", null), 403, "this node");
        Assert.Equal(HttpStatusCode.OK, (await _http.GetAsync("/health/live")).StatusCode);
    }

    [Fact]
    public async Task The_nodes_own_origin_is_let_in()
    {
        _http.DefaultRequestHeaders.Add("Origin", node.Url.GetLeftPart(UriPartial.Authority));

        (await _http.PostAsync("/v1/cluster/down-unreachable", null)).EnsureSuccessStatusCode();
    }

    [Fact]
    public async Task The_description_is_valid_and_the_manual_lists_each_of_its_routes()
    {
        var (document, diagnostic) = OpenApiDocument.Parse(await _http.GetStringAsync("/openapi.json"), "json");
        var manual = await File.ReadAllTextAsync(Path.Combine(ReferenceData.Checkout, "docs", "api.md"));

        Assert.Empty(diagnostic!.Errors);
        Assert.Contains("timeLimit", document!.Components!.Schemas![nameof(Solver.SearchOptions)].Properties!.Keys);
        Assert.Contains("/v1/batches/{id}/results", document.Paths.Keys);
        Assert.All(
            document.Paths.SelectMany(path => path.Value.Operations!.Keys.Select(verb => $"`{verb} {path.Key}`")),
            route => Assert.Contains(route, manual, StringComparison.Ordinal));
    }

    private static string Job(string options) => $$"""{"instance": "{{Hash}}", "name": "n", "options": {{options}}}""";

    private static async Task<JsonNode> JsonOf(HttpResponseMessage response) =>
        JsonNode.Parse(await response.Content.ReadAsStringAsync())!;

    private static async Task AssertRefusedAsync(HttpResponseMessage response, int status, string cause)
    {
        var problem = await JsonOf(response);
        Assert.Contains(cause, (string?)problem["detail"], StringComparison.Ordinal);
        Assert.Equal((status, status), ((int)response.StatusCode, (int)problem["status"]!));
    }

    private Task<HttpResponseMessage> PutAsync(byte[] content, string? hash = null) =>
        _http.PutAsync($"/v1/instances/{hash ?? InstanceHash.Of(content)}", new ByteArrayContent(content));

    private Task<HttpResponseMessage> PostAsync(string path, string json) =>
        _http.PostAsync(path, new StringContent(json, Encoding.UTF8, "application/json"));
}
