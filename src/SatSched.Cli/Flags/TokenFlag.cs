using System.CommandLine;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Cli.Flags;

/// <summary>The token that a node asks for and a client shows.</summary>
internal sealed class TokenFlag(string help)
{
    private readonly SecretFlag _flag = new("--token", "T", help);

    public IEnumerable<Option> Options => _flag.Options;

    public Secret? Read(ParseResult parsed)
    {
        var token = _flag.Read(parsed);
        return token is null || Routes.FitsHeader(token.Reveal())
            ? token
            : throw new InputException(null, "--token", "use only ASCII letters, digits and punctuation, on one line");
    }
}
