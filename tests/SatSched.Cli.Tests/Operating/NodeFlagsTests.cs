using SatSched.Cli.Flags;
using SatSched.Cli.Node;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cli.Tests.Operating;

/// <summary>What a node makes of its flags. None of these starts one.</summary>
public class NodeFlagsTests
{
    private const string Tls = "--cluster-cert c --cluster-key k --cluster-ca a";
    private const string Https = "--http https://0.0.0.0:1 --http-cert c --http-key k";
    private const string Token = "--token 0123456789abcdef";

    [Theory]
    [InlineData("--http http://0.0.0.0:1", "needs --token")]
    [InlineData("--http http://[::]:1", "needs --token")]
    [InlineData("--http http://localhost.example:1", "needs --token")]
    [InlineData($"{Https} {Tls}", "needs --token")]
    [InlineData($"--host 192.0.2.1 {Token}", "needs mutual TLS")]
    [InlineData("--host node.example", "needs mutual TLS")]
    [InlineData("--bind 0.0.0.0", "needs mutual TLS")]
    public void A_port_beyond_loopback_needs_its_protection_or_the_insecure_flag(string flags, string cause)
    {
        AssertRefused(flags, cause);
        Assert.Contains(cause, Assert.Single(Exposure.Check(Read($"{flags} --insecure"))), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--host localhost --http http://[::1]:1")]
    [InlineData("--host 127.0.0.2 --http http://localhost:1")]
    [InlineData($"--host node.example --bind 0.0.0.0 {Tls} {Https} {Token}")]
    public void Loopback_and_protected_ports_pass_without_a_warning(string flags) =>
        Assert.Empty(Exposure.Check(Read(flags)));

    [Fact]
    public void A_short_token_over_plain_HTTP_is_allowed_with_two_warnings() =>
        Assert.Equal(2, Exposure.Check(Read("--http http://0.0.0.0:1 --token short")).Count);

    [Theory]
    [InlineData("--cluster-cert c --cluster-key k", "all three of --cluster-cert")]
    [InlineData("--http https://127.0.0.1:1", "HTTPS needs all three")]
    [InlineData("--http-cert c --http-key k", "HTTPS needs all three")]
    [InlineData("--http 127.0.0.1:4080", "--http must be a URL")]
    [InlineData("--host 0.0.0.0", "--bind 0.0.0.0")]
    [InlineData("--port 70000", "--port: must be from 0 to 65535")]
    [InlineData("--roles cordinator,worker", "--roles must be coordinator, worker")]
    [InlineData("--roles worker", "needs --seed-nodes")]
    [InlineData("--seed-nodes one:4053,two", "--seed-nodes must be a list")]
    [InlineData("--token a --token-file b", "not both")]
    [InlineData("--token-file absent", "absent: no such file")]
    [InlineData("--token na\u00efve", "only ASCII")]
    public void A_bad_flag_is_refused_with_its_cause(string flags, string cause) => AssertRefused(flags, cause);

    [Fact]
    public void Named_tokens_protect_a_port_and_none_may_be_the_administrators()
    {
        using var folder = new ScratchFolder();
        var named = $"--named-tokens {folder.Write("tokens", "ann read 0123456789abcdef")}";

        Assert.Empty(Exposure.Check(Read($"{Https} {named}")));
        Assert.DoesNotContain("0123456789", Read(named).Http.NamedTokens[0].ToString());
        AssertRefused($"{named} {Token}", "is that of --token too");
    }

    [Fact]
    public void Lists_are_read_and_secrets_do_not_print()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("token", "\uFEFFsesame\r\n");

        var setup = Read($"--roles Worker --seed-nodes a:1,[::1]:2 --database Password=hush --token-file {file}");

        Assert.Equal(NodeRoles.Worker, setup.Cluster.Roles);
        Assert.Equal(["a:1", "[::1]:2"], setup.Cluster.SeedNodes.ToArray());
        Assert.Equal(("sesame", "Password=hush"), (setup.Http.Token!.Reveal(), setup.Cluster.Database!.Reveal()));
        Assert.DoesNotMatch("sesame|hush", setup.ToString());
    }

    private static void AssertRefused(string flags, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Exposure.Check(Read(flags))).Message, StringComparison.Ordinal);

    private static NodeSetup Read(string line)
    {
        var flags = new NodeFlags();
        return flags.Read(new FlagParser(flags.Options).Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
    }
}
