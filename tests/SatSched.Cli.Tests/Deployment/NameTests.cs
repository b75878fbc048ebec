using System.Net;

namespace SatSched.Cli.Tests.Deployment;

/// <summary>Real nodes, each with a hosts file of its own in the place of DNS.</summary>
public class NameTests : CommandTests
{
    [ProgramsFact("mount")]
    public async Task Nodes_whose_names_have_only_IPv6_addresses_form_a_cluster()
    {
        using var network = await PrivateNetwork.MakeAsync(Folder.Root);
        Folder.Write("hosts", $"{IPAddress.IPv6Loopback} first.example second.example\n");

        using var first = Start(network, "hosts", "first.example", "--port 4053 --http http://127.0.0.1:4080");
        using var second = Start(
            network, "hosts", "second.example", "--port 4054 --http http://127.0.0.1:4081 --roles worker");

        await second.WaitForLogAsync("Welcome from [akka.tcp://satsched@first.example:4053]");
    }

    [ProgramsFact("mount")]
    public async Task A_name_that_leads_to_another_node_is_called_again_until_it_is_right()
    {
        using var network = await PrivateNetwork.MakeAsync(Folder.Root);
        Folder.Write("hosts", "127.0.0.1 first.example\n127.0.0.2 second.example\n");
        Folder.Write("stale", "127.0.0.2 first.example\n127.0.0.2 second.example\n");

        // The second has the first's old address, and so calls itself.
        using var first = Start(network, "hosts", "first.example", "--http http://127.0.0.1:4080");
        using var second = Start(network, "stale", "second.example", "--http http://127.0.0.1:4081 --roles worker");
        await second.WaitForLogAsync("was called at 127.0.0.2, but the node there is second.example");
        Folder.Write("stale", Read("hosts"));

        await second.WaitForLogAsync("Welcome from [akka.tcp://satsched@first.example:4053]");
    }

    private RunningNode Start(PrivateNetwork network, string hostsFile, string name, string flags) => new(
        Folder.Root,
        network.Inside(
        [
            "unshare", "--mount", "sh", "-ec", "mount --bind \"$0\" /etc/hosts; exec \"$@\"", hostsFile,
            .. Tool.Command($"node --insecure --host {name} --seed-nodes first.example:4053 --log-format text {flags}"),
        ]));
}
