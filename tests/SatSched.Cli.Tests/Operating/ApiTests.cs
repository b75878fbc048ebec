using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SatSched.Cluster.Operations;

namespace SatSched.Cli.Tests.Operating;

[Collection(nameof(SharedNode))]
public sealed class ApiTests(SharedNode node) : IDisposable
{
    private const string Json = "application/json";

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
    [InlineData("""{"sead": 2}""", "$.options: unknown field 'sead'; did you mean 'seed'?")]
    [InlineData("""{"rho": 0.5}""", "unknown field 'rho'; it belongs under 'colony'")]
    [InlineData("""{"seed": 1, "seed": 2}""", "$.options: the field 'seed' is given twice")]
    [InlineData("[]", "$.options: must be an object, not a list")]
    [InlineData("""{"seed": 1.5}""", "$.options.seed: must be a whole number of up to 18 digits, not 1.5")]
    [InlineData("""{"gap": "0.1"}""", "$.options.gap: must be a number, not the text '0.1'")]
    [InlineData("""{"gap": 1e999}""", "gap: must be")]
    [InlineData("""{"hybrid": {"prices": "on"}}""", "$.options.hybrid.prices: must be true or false")]
    [InlineData("""{"algorithm": "\ud800"}""", "half of a surrogate pair")]
    [InlineData("""{"algorithm": "best"}""", "$.options.algorithm: must be one of hybrid, iaco-tm, iaco,")]
    [InlineData("""{"algorithm": "iaco-tm,iaco"}""", "$.options.algorithm")]
    [InlineData("""{"algorithm": 1}""", "$.options.algorithm")]
    [InlineData("""{"timeLimit": "long"}""", "$.options.timeLimit")]
    [InlineData("""{"timeLimit": 1e300}""", "$.options.timeLimit")]
    [InlineData("""{"colony": null}""", "$.options.colony")]
    [InlineData("""{"colony": {"ants": 0}}""", "ants: must be from 1")]
    [InlineData("""{"colony": {"phaseTwoRho": 2}}""", "phaseTwoRho: must be from 0 to 1")]
    [InlineData("{", "line 1, column 108: the body is not valid JSON")]
    public async Task Bad_options_are_refused_with_their_place(string options, string cause) =>
        await AssertRefusedAsync(await PostAsync("/v1/jobs", Job(options)), 400, cause);

    [Theory]
    [InlineData("[]", "at least one")]
    [InlineData("[null]", "jobs[0]")]
    [InlineData("null", "$.jobs: must be a list, not null")]
    [InlineData("""[{"name": "n", "options": {}}]""", "$.jobs[0]: the field 'instance' is required")]
    [InlineData("""[{"name": null}]""", "$.jobs[0].name: must be text, not null")]
    [InlineData("""[{"instance": "../x", "name": "n", "options": {}}]""", "is not a SHA-256")]
    public async Task A_malformed_batch_is_refused(string jobs, string cause) =>
        await AssertRefusedAsync(await PostAsync("/v1/batches", $$"""{"name": "b", "jobs": {{jobs}}}"""), 400, cause);

    [Theory]
    [InlineData("/v1/jobs?limit=1001", 400, "limit: must be from 1 to 1000")]
    [InlineData("/v1/jobs?state=done", 400, "queued, running, succeeded")]
    [InlineData("/v1/jobs?limit=x", 400, "limit: must be a whole number of up to 9 digits, not 'x'")]
    [InlineData("/v1/batches?offset=99999999999", 400, "offset: must be a whole number")]
    [InlineData("/v1/batches/b/results?limit=", 400, "limit: must be a whole number")]
    [InlineData("/v1/jobs?limit=1&limit=2", 400, "limit: give it only once")]
    [InlineData("/v1/jobs?stat=failed", 400, "unknown query parameter 'stat'; did you mean 'state'?")]
    [InlineData("/v1/batches?state=failed", 400, "this route takes offset, limit")]
    [InlineData("/v1/jobs/absent?id=1", 400, "this route takes none")]
    [InlineData("/v1/jobs/absent", 404, "absent")]
    [InlineData("/v2", 404, "/openapi.json")]
    public async Task A_bad_query_is_refused(string path, int status, string cause) =>
        await AssertRefusedAsync(await _http.GetAsync(path), status, cause);

    [Theory]
    [InlineData("/v1/jobs")]
    [InlineData("/v1/jobs/prune")]
    [InlineData("/v1/batches")]
    [InlineData("/v1/cluster/leave")]
    [InlineData("/v1/cluster/down")]
    public async Task Every_route_refuses_a_body_that_it_cannot_read_in_the_same_words(string path)
    {
        await AssertRefusedAsync(await _http.PostAsync(path, null), 400, "the body is empty");
        await AssertRefusedAsync(await PostAsync(path, " "), 400, "the body is empty");
        await AssertRefusedAsync(await PostAsync(path, "null"), 400, "$: must be an object, not null");
        await AssertRefusedAsync(await PostAsync(path, "{}"), 400, "is required");
        await AssertRefusedAsync(await PostAsync(path, "{}".PadRight(1_060_001)), 413, "limit of 1,060,000 bytes");
        await AssertRefusedAsync(await PostAsync(path, [.. "{}"u8], "text/plain"), 415, "application/json");
        await AssertRefusedAsync(await PostAsync(path, [.. "{}"u8], null), 415, "application/json");
        await AssertRefusedAsync(await PostAsync(path, [0x22, 0xF8, 0x22], Json), 400, "not valid utf-8");
        await AssertRefusedAsync(await PostAsync(path, [.. "{}"u8], $"{Json}; charset=x"), 415, "the charset 'x'");
        await AssertRefusedAsync(await PostAsync(path, [.. "{}"u8], $"{Json}; charset=utf-7"), 415, "send UTF-8");
    }

    [Theory]
    [InlineData("\"UTF-8\"", "utf-8")]
    [InlineData("utf8", "utf-8")]
    [InlineData("utf-16", "utf-16")]
    [InlineData("ISO-8859-1", "latin1")]
    public async Task A_body_is_read_in_its_charset(string charset, string encoding)
    {
        (await PutAsync(Instance)).EnsureSuccessStatusCode();
        var (text, writer) = (Job("{}").With("\"n\"", "\"Tromsø\""), Encoding.GetEncoding(encoding));

        var job = await JsonOf(
            await PostAsync("/v1/jobs", [.. writer.Preamble, .. writer.GetBytes(text)], $"{Json}; charset={charset}"));

        Assert.Equal("Tromsø", (string?)job["request"]?["name"]);
    }

    [Fact]
    public async Task An_uploads_warnings_are_few()
    {
        var fields = string.Concat(Enumerable.Range(0, 5000).Select(number => $"\"extra{number}\": 1, "));
        var noisy = Demo.Instance.With("\"name\": \"demo\",", fields);

        var warnings = (await JsonOf(await PutAsync(Encoding.UTF8.GetBytes(noisy))))["warnings"]!.AsArray();

        Assert.Equal((21, "further warnings that are not listed: 4,980"), (warnings.Count, (string)warnings[^1]!));
    }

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
    public async Task The_description_gives_the_words_of_each_choice_and_the_type_of_each_time()
    {
        var schemas = (await JsonOf(await _http.GetAsync("/openapi.json")))["components"]!["schemas"]!;

        Assert.Equal(
            """["hybrid","iaco-tm","iaco","taco-tm","greedy"]""", schemas["Algorithm"]!["enum"]!.ToJsonString());
        Assert.Equal("""["angle","early"]""", schemas["Preference"]!["enum"]?.ToJsonString());
        Assert.Equal("""["read","submit","admin"]""", schemas["Role"]!["enum"]?.ToJsonString());
        Assert.Equal("number", (string?)schemas["PruneRequest"]!["properties"]!["olderThan"]!["type"]);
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
        Assert.DoesNotMatch(@"System\.|SatSched\.|\.NET|Nullable|BytePosition", (string?)problem["detail"]);
        Assert.Equal((status, status), ((int)response.StatusCode, (int)problem["status"]!));
    }

    private Task<HttpResponseMessage> PutAsync(byte[] content, string? hash = null) =>
        _http.PutAsync($"/v1/instances/{hash ?? InstanceHash.Of(content)}", new ByteArrayContent(content));

    private Task<HttpResponseMessage> PostAsync(string path, string json) =>
        _http.PostAsync(path, new StringContent(json, Encoding.UTF8, Json));

    private Task<HttpResponseMessage> PostAsync(string path, byte[] body, string? type)
    {
        var content = new ByteArrayContent(body);
        content.Headers.ContentType = type is null ? null : MediaTypeHeaderValue.Parse(type);
        return _http.PostAsync(path, content);
    }
}
