using System.CommandLine;
using SatSched.Cli.Flags;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Api;
using SatSched.Solver;

namespace SatSched.Cli.Client;

/// <summary>How to reach a cluster's nodes.</summary>
/// <param name="Servers">The URLs of one or more, in the order to try them.</param>
/// <param name="Token">What they ask for.</param>
/// <param name="Authority">A PEM file to trust in place of the system's certificates.</param>
/// <param name="RetrySeconds">How long to keep trying, or null for the usual.</param>
internal sealed record ClientSettings(Uri[] Servers, Secret? Token, string? Authority, double? RetrySeconds);

/// <summary>The flags of every command that calls a node, each of which is a variable too.</summary>
internal sealed class ClientFlags
{
    private readonly TokenFlag _token = new("What the node asks for.");

    private readonly FlagSet<ClientSettings> _flags = new FlagSet<ClientSettings>(
            new([Routes.UsualServer], null, null, null))
        .With(Servers(), Routes.UsualServer.OriginalString, (o, v) => o with { Servers = v })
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

    private static Option<Uri[]> Servers() => new("--server")
    {
        Description = "Any node of the cluster. With several, a command goes on to the next when one is gone.",
        HelpName = "URL,...",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result =>
        {
            var one = Flag.Url("--server", "");
            var (parser, urls) = (new FlagParser([one]), new List<Uri>());
            foreach (var item in result.Tokens.SelectMany(token => token.Value.Split(',')))
            {
                try
                {
                    urls.Add(parser.Parse([one.Name, item.Trim()]).GetRequiredValue(one));
                }
                catch (InputException fault)
                {
                    result.AddError(fault.Message);
                }
            }

            return [.. urls.Distinct()];
        },
    };
}
