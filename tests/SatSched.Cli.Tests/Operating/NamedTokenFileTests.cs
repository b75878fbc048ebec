using System.Text;
using SatSched.Core;
using SatSched.Server.Access;

namespace SatSched.Cli.Tests.Operating;

public sealed class NamedTokenFileTests : IDisposable
{
    private const string Hush = "hush-0123456789abcdef";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    public void A_file_is_read_however_it_was_saved_and_a_name_may_have_two_tokens(string encoding, string newLine)
    {
        var text = $"# name role token\n\n  zoë\tSubmit  {Hush}#1 # until May\nzoë admin {Hush}2\nwall read {Hush}3";
        File.WriteAllText(_folder.PathOf("tokens"), text.ReplaceLineEndings(newLine), Encoding.GetEncoding(encoding));

        Assert.Equal(
            [("zoë", Role.Submit, $"{Hush}#1"), ("zoë", Role.Admin, $"{Hush}2"), ("wall", Role.Read, $"{Hush}3")],
            NamedTokens.Read(_folder.PathOf("tokens")).Select(
                named => (named.Holder.Name!, named.Holder.Role, named.Token.Reveal())));
    }

    [Theory]
    [InlineData("# nobody yet\n", "it holds no token")]
    [InlineData(Hush, "line 1: write a name, a role and a token")]
    [InlineData($"ann submit {Hush} more", "line 1: write a name, a role and a token")]
    [InlineData($"\nann {Hush} submit", "line 2: the second word must be the role")]
    [InlineData($"{Hush} submit ann", "line 1: the third word must be the token: at least 16")]
    [InlineData($"<ann> submit {Hush}", "line 1: a name has")]
    [InlineData($"ann submit {Hush}\nbob read {Hush}", "line 2: the token is that of line 1 too")]
    public void A_bad_file_is_refused_by_its_line_and_never_quoted(string text, string cause)
    {
        var fault = Assert.Throws<InputException>(() => NamedTokens.Read(_folder.Write("tokens", text)));

        Assert.Contains($"tokens: {cause}", fault.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hush", fault.Message, StringComparison.Ordinal);
    }
}
