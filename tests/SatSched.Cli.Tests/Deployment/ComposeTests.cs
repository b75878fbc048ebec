using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using YamlDotNet.Serialization;

namespace SatSched.Cli.Tests.Deployment;

[SupportedOSPlatform("linux")]
public class ComposeTests : CommandTests
{
    private readonly string _subnet = Launch.NewSubnet();

    private string Coordinator => $"{_subnet}.1";

    [ProgramsFact("docker-compose openssl", withPostgreSql: true)]
    public async Task The_services_form_a_cluster_that_runs_a_job()
    {
        await using var postgres = await PostgreSqlServer.CreateAsync();
        Directory.CreateDirectory(Folder.PathOf("secrets"));
        Folder.Write("secrets/database", postgres.ConnectionString);
        await SecretFiles.MakeAsync(Folder.PathOf("secrets"), Coordinator);
        File.Copy(Path.Combine(ReferenceData.Checkout, "docker", "compose.yaml"), Folder.PathOf("compose.yaml"));
        using var network = await PrivateNetwork.MakeAsync(Folder.Root);
        var yaml = (await network.RunAsync("env SATSCHED_THREADS=7 docker-compose -f compose.yaml config".Split(' ')))
            .Succeeded().Output;
        var compose = JsonNode.Parse(
            new SerializerBuilder().JsonCompatible().Build().Serialize(new Deserializer().Deserialize(yaml)))!;

        using var nodes = new Containers(Folder.Root);
        await nodes.StartAsync(
            [Prepare(compose, "coordinator", Coordinator), Prepare(compose, "worker", $"{_subnet}.2")]);
        await RunningNode.ProbeAsync(new Uri(nodes.Running[1].Url, "/health/ready"));

        var published = compose["services"]!["coordinator"]!["ports"]!.ToJsonString();
        Assert.Contains($"{nodes.Running[0].Url.Port}", published);
        var client = $"--server {nodes.Running[0].Url} --server-ca secrets/https.crt --token-file secrets/token";
        var id = (await RunAsync($"job submit demo.json {client}")).Succeeded().Output.Trim();
        (await RunAsync($"job watch {id} {client}")).Succeeded();
        var members = (await RunAsync($"cluster show --json {client}")).Succeeded().Json["members"]!.AsArray();
        Assert.Equal(7, members.Sum(member => (int)member!["threads"]!));
    }

    private Launch Prepare(JsonNode compose, string name, string address)
    {
        var service = compose["services"]![name]!;
        var root = Directory.CreateDirectory(Folder.PathOf(name)).FullName;
        foreach (var secret in service["secrets"]!.AsArray().Select(secret => (string)secret!["source"]!))
        {
            File.Copy((string)compose["secrets"]![secret]!["file"]!, Path.Combine(root, secret));
        }

        var command = (service["entrypoint"] ?? service["command"])!.AsArray();
        var launch = new Launch(
                [.. command.Select(word => $"{word}".Replace("$$", "$"))],
                service["environment"]!.AsObject().ToDictionary(pair => pair.Key, pair => $"{pair.Value}"))
            .Localised(new() { ["coordinator"] = Coordinator, ["0.0.0.0"] = address, ["/run/secrets"] = root });

        // What a shell in the container would find.
        WriteProgram("satsched", $"exec '{string.Join("' '", Tool.Command(""))}' \"$@\"");
        WriteProgram("hostname", $"echo {address}");
        launch.Environment["PATH"] = $"{root}:{Environment.GetEnvironmentVariable("PATH")}";
        return launch;

        void WriteProgram(string program, string line) => File.SetUnixFileMode(
            Folder.Write($"{name}/{program}", $"#!/bin/sh\n{line}\n"),
            UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
