using System.Text.Json.Nodes;

namespace SatSched.Cli.Tests.Deployment;

public class ClosedByDefaultTests : CommandTests
{
    private const string Needs = "ss curl openssl";

    [ProgramsFact(Needs)]
    public async Task With_no_flags_a_node_is_a_whole_cluster_on_loopback_alone()
    {
        using var network = await PrivateNetwork.MakeAsync(Folder.Root);
        using var node = await RunningNode.StartAsync(
            Folder.Root, network.Inside(Tool.Command("node")), ("ASPNETCORE_URLS", "http://0.0.0.0:8080"));

        var id = (await network.RunAsync(Tool.Command("job submit demo.json --algorithm greedy"))).Succeeded().Output;
        (await network.RunAsync(Tool.Command($"job watch {id.Trim()}"))).Succeeded();

        Assert.Equal(["127.0.0.1:4053", "127.0.0.1:4080"], await ListeningAsync(network));
        (await network.RunAsync(Tool.Command("cluster leave"))).Succeeded();
        (await node.Ended).Succeeded();
    }

    [ProgramsFact(Needs)]
    public async Task Beyond_loopback_a_node_starts_only_with_its_secrets_asks_for_the_token_and_logs_none()
    {
        const string Url = $"https://{PrivateNetwork.Address}:4080";
        const string Wide = $"node --host {PrivateNetwork.Address} --bind 0.0.0.0 --http https://0.0.0.0:4080 "
            + "--http-cert https.crt --http-key https.key --log-level trace";
        const string Secrets = "--cluster-cert cluster.crt --cluster-key cluster.key --cluster-ca cluster.crt";
        using var network = await PrivateNetwork.MakeAsync(Folder.Root);
        await SecretFiles.MakeAsync(Folder.Root, PrivateNetwork.Address);
        var token = Read("token").Trim();

        (await network.RunAsync(Tool.Command(Wide))).Refused("give --insecure");
        using var node = await RunningNode.StartAsync(
            Folder.Root, network.Inside(Tool.Command($"{Wide} {Secrets}")), ("SATSCHED_TOKEN", token));

        Assert.Equal(["0.0.0.0:4053", "0.0.0.0:4080"], await ListeningAsync(network));
        await Eventually.GetAsync(() => StatusAsync("/health/ready"), status => status == "200");
        Assert.Equal("200", await StatusAsync("/health/live"));
        Assert.Equal("401", await StatusAsync("/metrics"));
        Assert.Equal("401", await StatusAsync("/v1/jobs"));
        Assert.Equal("200", await StatusAsync("/metrics", $"--oauth2-bearer {token}"));
        (await ListAsync("--token-file token")).Refused("give --server-ca");
        (await ListAsync($"--server-ca https.crt --token {token}x")).Refused("the token is wrong");
        (await ListAsync("--server-ca https.crt --token-file token")).Succeeded();

        var log = (await node.StopAsync()).Succeeded().Error;
        Assert.DoesNotContain(token, log);
        Assert.DoesNotContain(Read("cluster.key").Split('\n')[2], log);
        Assert.All(log.Trim().Split('\n'), line => Assert.NotNull(JsonNode.Parse(line)!["Timestamp"]));

        Task<Outcome> ListAsync(string flags) => network.RunAsync(Tool.Command($"job list --server {Url} {flags}"));

        async Task<string> StatusAsync(string path, string flags = "-s") => (await network.RunAsync(
            $"curl {flags} --noproxy * --cacert https.crt -o reply -w %{{http_code}} {Url}{path}".Split(' '))).Output;
    }

    private static async Task<IEnumerable<string>> ListeningAsync(PrivateNetwork network) =>
        (await network.RunAsync("ss", "--no-header", "--listening", "--tcp", "--numeric")).Succeeded().Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[3])
            .Select(address => address.Replace("[::ffff:", "").Replace("]", ""))
            .Order();
}
