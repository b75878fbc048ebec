using System.CommandLine;
using SatSched.Core;
using SatSched.Formats.Text;

namespace SatSched.Cli.Flags;

/// <summary>Lets the environment stand in for flags: SATSCHED_SEED_NODES for --seed-nodes. A flag wins.</summary>
internal static class Variables
{
    public static string NameOf(Option option) => $"SATSCHED_{option.Name[2..].ToUpperInvariant().Replace('-', '_')}";

    /// <summary>An empty variable counts as unset, since templates leave them so.</summary>
    public static string? ValueOf(Option option) =>
        Environment.GetEnvironmentVariable(NameOf(option)) is { Length: > 0 } value ? value : null;

    public static TSettings Read<TSettings>(FlagSet<TSettings> flags, ParseResult parsed) =>
        flags.Options.Aggregate(flags.Read(parsed), (settings, option) =>
            !parsed.IsGiven(option) && ValueOf(option) is { } value
                ? flags.Read(Parse(option, value.Trim()), settings)
                : settings);

    private static ParseResult Parse(Option option, string value)
    {
        string[] arguments = option.Arity.MaximumNumberOfValues > 0
            ? [option.Name, value]
            : value.ToLowerInvariant() switch
            {
                "true" or "1" => [option.Name],
                "false" or "0" => [],
                _ => throw new InputException(null, NameOf(option), $"must be true or false, not {Excerpt.Of(value)}"),
            };
        return new FlagParser([option]).Parse(arguments, NameOf(option));
    }
}
