using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cluster.Operations;
using SatSched.Server.Api;
using SatSched.Solver;

namespace SatSched.Cli.Client;

/// <summary>How to reach a node.</summary>
/// <param name="Server">Its URL.</param>
/// <param name="Token">What it asks for.</param>
/// <param name="Authority">A PEM file to trust in place of the system's certificates.</param>
/// <param name="RetrySeconds">How long to keep trying, or null for the usual.</param>
internal sealed record ClientSettings(Uri Server, Secret? Token, string? Authority, double? RetrySeconds);

/// <summary>The flags of every command that calls a node, each of which is a variable too.</summary>
internal sealed class ClientFlags
{
    private readonly TokenFlag _token = new("What the node asks for.");

    private readonly FlagSet<ClientSettings> _flags = new FlagSet<ClientSettings>(
            new(Routes.UsualServer, null, null, null))
        .With(
            Flag.Url("--server", "Any node of the cluster."),
            Routes.UsualServer.OriginalString,
            (o, v) => o with { Server = v })
        .With(
            Flag.Path("--server-ca", "PEM", "The certificate to trust for HTTPS."),
            "the system's",
            (o, v) => o with { Authority = v })
        .Number<double>(
            "--retry-for",
            "How long to keep trying while the cluster does not answer.",
            $"{Connection.UsualRetryS}; {Connection.FirstContactRetryS} until it has answered once",
            (o, v) => o with { RetrySeconds = v },
            "SECONDS");

    public IEnumerable<Option> Options => [.. _flags.Options, .. _token.Options];

    public ClientSettings Read(ParseResult parsed)
    {
        var settings = Variables.Read(_flags, parsed) with { Token = _token.Read(parsed) };
        Setting.Within("--retry-for", settings.RetrySeconds, 0, int.MaxValue);
        return settings;
    }
}
