using System.CommandLine;
using SatSched.Cli.Client;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Cli.Operator;

internal static class ClusterCommands
{
    public static Command Group() => new("cluster", "Shows and removes a cluster's members.")
    {
        new ShowMembers(),
        new Remove("leave", "Has a member hand its work over and leave.", "is leaving", needsAddress: false),
        new Remove("down", "Declares a member dead. If it still runs, it exits.", "is down", needsAddress: true),
        new DownUnreachable(),
    };

    private sealed class ShowMembers() : ClientCommand(
        "show",
        "Lists each member's address, roles, status and load. Exits with 1 if the store does not work.",
        "--server http://127.0.0.1:4080")
    {
        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var cluster = await node.AskAsync<ClusterInfo>(Call.Get(Routes.Cluster));
            Show(parsed, cluster, Write);
            if (cluster.StoreFault is { } fault)
            {
                Notice.Error($"the store does not work: {fault}");
                return ExitCode.Failed;
            }

            return ExitCode.Success;
        }

        private static void Write(ClusterInfo cluster) => TextTable.Write(
            Console.Out,
            ["Address", "Roles", "Status", "Threads>", "Load>", "Note"],
            cluster.Members.Select(member => (string[])
            [
                member.Address,
                string.Join(',', member.Roles),
                member.Reachable ? member.Status : $"{member.Status}, unreachable",
                $"{member.Threads}",
                member.Load is { } load ? $"{load:0%}" : "-",
                member.Address == cluster.ActiveCoordinator ? "active coordinator" : "",
            ]));
    }

    private sealed class Remove : ClientCommand
    {
        private readonly Option<string> _address = new("--address", "-a") { HelpName = "HOST:PORT" };
        private readonly string _outcome;

        public Remove(string name, string description, string outcome, bool needsAddress)
            : base(name, description, "--address 127.0.0.1:4054")
        {
            _outcome = outcome;
            _address.Required = needsAddress;
            _address.Description = $"As `cluster show` lists it.{(needsAddress ? "" : " [default: the node called]")}";
            Add(_address);
        }

        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            if (parsed.GetValue(_address) is null && node.HasSeveralNodes)
            {
                throw new InputException(null, null, "--server names several nodes; say which is meant with --address");
            }

            var member = new MemberAddress(
                parsed.GetValue(_address) ?? (await node.AskAsync<ClusterInfo>(Call.Get(Routes.Cluster))).Self);
            await node.SendAsync(Call.Post($"{Routes.Cluster}/{Name}", member));
            Show(parsed, member, member => Console.WriteLine(Printable.Of($"{member.Address} {_outcome}.")));
            return ExitCode.Success;
        }
    }

    private sealed class DownUnreachable() : ClientCommand(
        "down-unreachable", "Declares dead every member that the node called cannot reach.", "--json")
    {
        protected override async Task<int> CallAsync(ParseResult parsed, NodeClient node)
        {
            var downed = await node.AskAsync<DownedMembers>(new Call(HttpMethod.Post, $"{Routes.Cluster}/{Name}"));
            Show(parsed, downed, downed => Console.WriteLine(downed.Addresses.IsEmpty
                ? "No member is unreachable."
                : Printable.Of($"Now down: {string.Join(", ", downed.Addresses)}")));
            return ExitCode.Success;
        }
    }
}
