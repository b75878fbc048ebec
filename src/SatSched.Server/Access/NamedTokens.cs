using System.Collections.Immutable;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Text;
using SatSched.Server.Api;

namespace SatSched.Server.Access;

internal sealed record NamedToken(Identity Holder, Secret Token);

/// <summary>Reads the file of --named-tokens. No error quotes it, since any word in it may be a token.</summary>
internal static class NamedTokens
{
    /// <summary>Shorter tokens can be guessed by trying.</summary>
    public const int SoundLength = 16;

    private const int LongestName = 64;

    private static readonly Dictionary<string, Role> Roles =
        Enum.GetValues<Role>().ToDictionary(role => role.Word(), StringComparer.OrdinalIgnoreCase);

    /// <param name="path">Has a line for each token: NAME ROLE TOKEN.</param>
    public static ImmutableArray<NamedToken> Read(string path)
    {
        var text = TextFile.ReadText(
            path, _ => throw new InputException(path, null, "this is not Unicode text; save it as UTF-8"));
        List<NamedToken> tokens = [];
        Dictionary<string, string> places = [];
        foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            var place = $"line {index + 1}";
            var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [] or [['#', ..], ..])
            {
                continue;
            }

            if ((FaultOf(words) ?? Repetition(words[2], place)) is { } cause)
            {
                throw new InputException(path, place, cause);
            }

            tokens.Add(new NamedToken(new Identity(words[0], Roles[words[1]]), new Secret(words[2])));
        }

        // A node without tokens lets everyone in.
        return tokens.Count > 0 ? [.. tokens] : throw new InputException(path, null, "it holds no token");

        string? Repetition(string token, string place) =>
            places.TryAdd(token, place) ? null : $"the token is that of {places[token]} too; give each its own";
    }

    private static string? FaultOf(string[] words) => words switch
    {
        not ([_, _, _] or [_, _, _, ['#', ..], ..]) => "write a name, a role and a token, with blanks between them",
        [_, var role, ..] when !Roles.ContainsKey(role) => "the second word must be the role: read, submit or admin",
        [var name, ..] when name.Length > LongestName || !name.All(c => char.IsLetterOrDigit(c) || "._-@".Contains(c))
            => $"a name has up to {LongestName} letters, digits and marks of . _ - @",
        [_, _, var token, ..] when token.Length < SoundLength || !Routes.FitsHeader(token) =>
            $"the third word must be the token: at least {SoundLength} ASCII letters, digits and punctuation marks",
        _ => null,
    };
}
