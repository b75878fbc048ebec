using System.CommandLine;
using System.Globalization;
using System.Numerics;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;

namespace SatSched.Cli.Flags;

/// <summary>The kinds of flag, each with one parser and one form of error.</summary>
internal static class Flag
{
    /// <summary>One instant for all flags, in whole seconds.</summary>
    public static DateTimeOffset Now { get; } =
        DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());

    /// <summary>Whether it stands on the command line, and does not just have its default.</summary>
    public static bool IsGiven(this ParseResult parsed, Option flag) => parsed.GetResult(flag) is { Implicit: false };

    public static Option<bool> Json() =>
        new("--json") { Description = "Print the summary as JSON.", Arity = ArgumentArity.Zero };

    public static Argument<string> Instance() =>
        new("INSTANCE") { Description = "An instance, as JSON or gzipped JSON." };

    public static Argument<string> Schedule() => new("SCHEDULE") { Description = "A schedule, from any program." };

    public static Option<string> Folder(string help)
    {
        var option = Path("--output", "DIR", help, required: true);
        option.Aliases.Add("-o");
        return option;
    }

    public static Option<string> Path(string name, string valueName, string help, bool required = false)
    {
        var option = Parsed(name, valueName, help, "a path", text => (text.Length > 0, text));
        option.Required = required;
        return option;
    }

    /// <summary>A required flag that may be given several times, with one file each time.</summary>
    public static Option<string[]> Files(string name, string help) => new(name)
    {
        Description = help,
        HelpName = "FILE",
        Required = true,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result =>
        {
            string[] paths = [.. result.Tokens.Select(token => token.Value)];
            if (paths.Contains(""))
            {
                result.AddError($"{name} must be a path, not ''");
            }

            return paths;
        },
    };

    public static Option<Uri> Url(string name, string help) => Parsed(
        name, "URL", help, "a URL such as http://127.0.0.1:4080, with no path", text => (
            Uri.TryCreate(text, UriKind.Absolute, out var url)
                && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" },
            url!));

    public static Option<DateTimeOffset> Time(string name, string help) => Parsed(
        name, "UTC", help, $"a time such as {UtcTime.Example}, with the year first", text =>
            (text == "now" ? Now : UtcTime.Parse(text)) is { } time ? (true, time) : default);

    /// <remarks>The library's own parser reads 0,5 as five.</remarks>
    public static Option<T> Number<T>(string name, string help, string? valueName = null)
        where T : struct, INumber<T>
    {
        var isWhole = typeof(T) != typeof(double);
        return Parsed(
            name,
            valueName ?? (isWhole ? "N" : "X"),
            help,
            isWhole ? "a whole number" : "a number such as 2.5",
            text => (
                T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && T.IsFinite(value),
                value));
    }

    public static Option<T> Choice<T>(string name, string help)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        var words = Array.ConvertAll(choices, choice => choice.Word());
        return Parsed(name, string.Join('|', words), help, $"one of {string.Join(", ", words)}", text =>
        {
            var index = Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
            return (index >= 0, choices[Math.Max(index, 0)]);
        });
    }

    /// <param name="name">With its dashes.</param>
    /// <param name="valueName">Stands for the value in the help.</param>
    /// <param name="help">One sentence or two.</param>
    /// <param name="expected">What an error says that the value must be.</param>
    /// <param name="parse">Reads the value.</param>
    public static Option<T> Parsed<T>(
        string name, string valueName, string help, string expected, Func<string, (bool IsValid, T Value)> parse) =>
        new(name)
        {
            Description = help,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var (isValid, value) = parse(result.Tokens[0].Value);
                if (!isValid)
                {
                    result.AddError($"{name} must be {expected}, not {Excerpt.Of(result.Tokens[0].Value)}");
                }

                return value;
            },
        };
}
