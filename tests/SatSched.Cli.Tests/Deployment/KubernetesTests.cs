using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using k8s;
using k8s.Models;
using SatSched.Cluster.Hosting;

namespace SatSched.Cli.Tests.Deployment;

public class KubernetesTests : CommandTests
{
    private const string Needs = "kubectl openssl";
    private const string ServerAuth = "1.3.6.1.5.5.7.3.1";

    private readonly string _subnet = Launch.NewSubnet();

    [ProgramsFact(Needs)]
    public async Task Each_overlay_parses_strictly_and_its_parts_refer_to_each_other()
    {
        foreach (var overlay in Directory.GetDirectories(Path.Combine(ReferenceData.Checkout, "k8s", "overlays")))
        {
            var objects = await RenderAsync($"kubectl kustomize overlays/{Path.GetFileName(overlay)}");
            var (coordinators, worker) = PodsOf(objects);

            Assert.Equal(3, coordinators.Count);
            var budget = objects.OfType<V1PodDisruptionBudget>().Single().Spec;
            Assert.Equal("1", budget.MaxUnavailable.Value);
            Assert.True(coordinators[0].Matches(budget.Selector.MatchLabels));
            Assert.False(worker.Matches(budget.Selector.MatchLabels));
            var scaled = objects.OfType<V2HorizontalPodAutoscaler>().Single().Spec.ScaleTargetRef;
            Assert.Equal(objects.OfType<V1Deployment>().Single().Name(), scaled.Name);
            Assert.All([coordinators[0], worker], pod =>
            {
                Assert.True(pod.Template.Spec.SecurityContext.RunAsNonRoot);
                Assert.Equal(["cpu", "memory"], pod.Container.Resources.Requests.Keys.Order());
                Assert.True(Admits(objects, from: worker, to: pod, port: 4053));
            });
            Assert.Empty(objects.OfType<V1Secret>());

            var example = await RenderAsync($"kubectl kustomize overlays/{Path.GetFileName(overlay)}/batch");
            var client = example.OfType<V1Job>().Single().Spec.Template.Spec;
            Assert.All(
                [coordinators[0].Container, .. client.InitContainers, .. client.Containers],
                container => Assert.Equal(worker.Container.Image, container.Image));
        }
    }

    [ProgramsFact(Needs)]
    public async Task A_misspelt_field_would_be_caught()
    {
        var fault = await Assert.ThrowsAnyAsync<Exception>(
            () => RenderAsync("kubectl kustomize base | sed s/readinessProbe/readynessProbe/"));

        Assert.Contains("readynessProbe", fault.ToString());
    }

    [ProgramsFact(Needs, withPostgreSql: true)]
    public async Task The_pods_form_a_cluster_run_the_example_and_outlast_their_worker()
    {
        await using var postgres = await PostgreSqlServer.CreateAsync();
        Folder.Write("database", postgres.ConnectionString);
        await SecretFiles.MakeAsync(Folder.Root, $"{_subnet}.1");
        var objects = await RenderAsync("kubectl kustomize overlays/dev; echo ---; "
            + $"kubectl kustomize overlays/dev/batch; sh secrets.sh '{Folder.Root}'");
        var (coordinators, worker) = PodsOf(objects);
        List<Pod> pods = [.. coordinators, worker];
        var dns = DnsOf(objects, coordinators);
        var client = new Pod("example", $"{_subnet}.9", objects.OfType<V1Job>().Single().Spec.Template);

        using var nodes = new Containers(Folder.Root);
        await nodes.StartAsync(pods.Select(pod => Prepare(pod, pod.Container)));
        foreach (var pod in pods)
        {
            await RunningNode.ProbeAsync(pod.UrlOf(pod.Container.StartupProbe));
            await RunningNode.ProbeAsync(pod.UrlOf(pod.Container.ReadinessProbe));
            await RunningNode.ProbeAsync(pod.UrlOf(pod.Container.LivenessProbe));
        }

        var (generate, submit) =
            (Prepare(client, client.Template.Spec.InitContainers.Single()), Prepare(client, client.Container));
        await nodes.RunAsync(generate);
        var id = (await nodes.RunAsync(submit)).Output.Trim();
        var watched = await nodes.RunAsync(submit with { Arguments = ["batch", "watch", id] });

        Assert.Contains("6 of 6 succeeded", watched.Output);
        Assert.True(Admits(objects, from: client, to: coordinators[0], port: 4080));
        Assert.False(Admits(objects, from: client, to: coordinators[0], port: 4053));
        using var certificate = X509CertificateLoader.LoadCertificateFromFile(Folder.PathOf("https.crt"));
        Assert.True(certificate.MatchesHostname(
            new Uri(client.Container.Env.Single(variable => variable.Name == "SATSCHED_SERVER").Value).Host));

        (await nodes.Running[^1].StopAsync()).Succeeded();
        await Eventually.GetAsync(
            () => nodes.RunAsync(submit with { Arguments = ["cluster", "show", "--json"] }),
            shown => shown.Json["members"]!.AsArray()
                .Select(member => $"{member!["roles"]![0]} {member["status"]}")
                .SequenceEqual(Enumerable.Repeat("coordinator up", 3)));

        Launch Prepare(Pod pod, V1Container container) => pod.Prepare(container, objects, dns, Folder.Root);
    }

    [ProgramsFact(Needs)]
    public async Task Pods_one_step_apart_in_a_change_of_certificates_trust_each_other_and_at_last_not_the_old()
    {
        await SecretFiles.MakeAsync(Folder.Root, "api.example");
        List<List<object>> stages = [await SecretsAsync()];
        Assert.Contains("the next step is trust", (await StepAsync("switch")).Error);
        foreach (string step in new[] { "trust", "switch", "retire" })
        {
            (await StepAsync(step)).Succeeded();
            stages.Add(await SecretsAsync());
        }

        foreach (string secret in new[] { "satsched-cluster-tls", "satsched-https" })
        {
            Assert.All(stages[1..], (next, last) => Assert.True(
                Trusts(stages[last], next, secret) && Trusts(next, stages[last], secret)));
            Assert.False(Trusts(stages[^1], stages[0], secret));
        }

        var https = Read(stages[^1], "satsched-https", "tls.crt").Single();
        Assert.True(https.MatchesHostname("api.example"));
        var uses = https.Extensions.OfType<X509EnhancedKeyUsageExtension>().Single().EnhancedKeyUsages;
        Assert.Equal(ServerAuth, Assert.Single(uses.Cast<Oid>()).Value);

        Task<List<object>> SecretsAsync() => RenderAsync($"sh secrets.sh '{Folder.Root}'");

        Task<Outcome> StepAsync(string step) =>
            Tool.RunAsync(ReferenceData.Checkout, ["sh", "docker/change-certificates.sh", Folder.Root, step]);

        static bool Trusts(List<object> one, List<object> other, string secret) =>
            new Authorities(Read(one, secret, "ca.crt")).Objection(Read(other, secret, "tls.crt")[0], []) is null;

        static X509Certificate2Collection Read(List<object> objects, string secret, string key)
        {
            X509Certificate2Collection certificates = [];
            byte[] pem = objects.OfType<V1Secret>().Single(each => each.Name() == secret).Data[key];
            certificates.ImportFromPem(Encoding.ASCII.GetString(pem));
            return certificates;
        }
    }

    private static bool Admits(List<object> objects, Pod from, Pod to, int port) => objects.OfType<V1NetworkPolicy>()
        .Where(policy => to.Matches(policy.Spec.PodSelector.MatchLabels))
        .SelectMany(policy => policy.Spec.Ingress)
        .Any(rule => rule.Ports.Any(open => to.PortOf(open.Port.Value) == port)
            && rule.FromProperty.Any(peer => peer.PodSelector is { } pods && from.Matches(pods.MatchLabels)));

    private static V1StatefulSet CoordinatorsOf(List<object> objects) =>
        objects.OfType<V1StatefulSet>().Single(set => set.Name() != "postgres");

    /// <summary>The names that the cluster's DNS would hold before any pod is ready.</summary>
    private static Dictionary<string, string> DnsOf(List<object> objects, List<Pod> coordinators)
    {
        var services = objects.OfType<V1Service>().Where(service => coordinators[0].Matches(service.Spec.Selector));
        var seeds = services.Single(service => service.Name() == CoordinatorsOf(objects).Spec.ServiceName);
        var api = services.Single(service => service != seeds);
        Assert.Equal(("None", true), (seeds.Spec.ClusterIP, seeds.Spec.PublishNotReadyAddresses));
        Assert.All(api.Spec.Ports, port => Assert.Equal(port.Port, coordinators[0].PortOf(port.TargetPort.Value)));
        return new(coordinators.ToDictionary(pod => $"{pod.Name}.{seeds.Name()}", pod => pod.Address))
        {
            [api.Name()] = coordinators[0].Address,
        };
    }

    private (List<Pod> Coordinators, Pod Worker) PodsOf(List<object> objects)
    {
        var set = CoordinatorsOf(objects);
        var coordinators = Enumerable.Range(0, set.Spec.Replicas ?? 1)
            .Select(ordinal => new Pod($"{set.Name()}-{ordinal}", $"{_subnet}.{ordinal + 1}", set.Spec.Template));
        return (
            [.. coordinators],
            new Pod("worker", $"{_subnet}.8", objects.OfType<V1Deployment>().Single().Spec.Template));
    }

    /// <summary>With no network, so that kubectl cannot reach a cluster of whoever runs the tests.</summary>
    private static async Task<List<object>> RenderAsync(string script)
    {
        using var network = await PrivateNetwork.MakeAsync(Path.Combine(ReferenceData.Checkout, "k8s"));
        var yaml = (await network.RunAsync("env", "KUBECONFIG=/dev/null", "sh", "-ec", script)).Succeeded().Output;
        return KubernetesYaml.LoadAllFromString(yaml, typeMap: null, strict: true);
    }
}
