using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace SatSched.Cli.Tests.Store;

/// <summary>The store lies on a small disk in memory, in a mount namespace of the test's own.</summary>
public sealed class FullDiskTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private Tool? _holder;
    private RunningNode? _node;
    private string[] _inside = [];

    private string Disk => _folder.PathOf("mount/disk");

    public void Dispose()
    {
        _node?.Dispose();
        _holder?.Dispose();
        _http.Dispose();
        _folder.Dispose();
    }

    [ProgramsFact("mount")]
    public async Task Jobs_are_deleted_by_request_and_by_retention_on_a_full_disk_with_SQLite()
    {
        await MountAsync();
        await CheckAsync("--data", Disk);
    }

    [ProgramsFact("mount", withPostgreSql: true)]
    public async Task Jobs_are_deleted_by_request_and_by_retention_on_a_full_disk_with_PostgreSQL()
    {
        await MountAsync();
        await using var server = await PostgreSqlServer.CreateAsync(
            Disk, "127.0.0.1", [.. _inside, "unshare", "--map-user=1", "--map-group=1"]);
        await CheckAsync("--database", server.ConnectionString);
    }

    /// <summary>A link makes the disk's path the same inside the namespace and outside.</summary>
    private async Task MountAsync()
    {
        string mount = Directory.CreateDirectory(_folder.PathOf("mount")).FullName, id = "";
        _holder = new Tool(
            _folder.Root,
            [
                "unshare", "--map-root-user", "--mount", "sh", "-ec",
                "mount -t tmpfs -o size=160m disk \"$1\"; mkdir \"$1/disk\"; echo $$ >&2; read line", "sh", mount,
            ]);
        await _holder.WaitForAsync(line => int.TryParse(id = line, out _));
        _inside = ["nsenter", "--target", id, "--user", "--mount", "--preserve-credentials"];
        File.CreateSymbolicLink(Disk, $"/proc/{id}/root{Disk}");
    }

    private async Task CheckAsync(params string[] store)
    {
        await StartAsync(store);
        byte[] instance = Encoding.UTF8.GetBytes(Demo.Instance);
        string hash = Convert.ToHexStringLower(SHA256.HashData(instance));
        await SucceedAsync(UploadAsync);
        string[] batches = [await EndedBatchAsync(), await EndedBatchAsync()];

        await FillAsync();
        await SucceedAsync(() => _http.DeleteAsync(UrlOf($"batches/{batches[0]}")));
        await _node!.WaitForLogAsync("half of its reserve is freed");

        await FillAsync();
        await StartAsync([.. store, "--retention-days", "0"]);
        await Eventually.GetAsync(
            () => _http.GetAsync(UrlOf($"batches/{batches[1]}")), reply => (int)reply.StatusCode == 404);
        await _node.WaitForLogAsync("half of its reserve is freed");
        await SucceedAsync(UploadAsync);
        await SucceedAsync(() => SubmitAsync(1));

        Task<HttpResponseMessage> UploadAsync() =>
            _http.PutAsync(UrlOf($"instances/{hash}"), new ByteArrayContent(instance));

        Task<HttpResponseMessage> SubmitAsync(int jobs) => _http.PostAsJsonAsync(
            UrlOf("batches"),
            new { name = "b", jobs = Enumerable.Repeat(new { instance = hash, name = "j", options = new { } }, jobs) });

        async Task<string> EndedBatchAsync()
        {
            var reply = await SucceedAsync(() => SubmitAsync(2000));
            string id = (string)(await reply.Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
            await SucceedAsync(() => _http.PostAsync(UrlOf($"batches/{id}/cancel"), null));
            return id;
        }

        // The tables have some room left in their pages.
        async Task FillAsync()
        {
            await Tool.RunAsync("/", [.. _inside, "sh", "-c", "cat /dev/zero >> \"$1/ballast\"", "sh", Disk]);
            await Eventually.GetAsync(() => SubmitAsync(100), reply => (int)reply.StatusCode == 503);
        }
    }

    private static Task<HttpResponseMessage> SucceedAsync(Func<Task<HttpResponseMessage>> call) =>
        Eventually.GetAsync(call, reply => reply.IsSuccessStatusCode);

    private Uri UrlOf(string path) => new(_node!.Url, $"/v1/{path}");

    private async Task StartAsync(string[] flags)
    {
        _node?.Dispose();
        string[] node = Tool.Command("node --roles coordinator --port 0 --http http://127.0.0.1:0");
        _node = await RunningNode.StartAsync("/", [.. _inside, .. node, .. flags]);
    }
}
