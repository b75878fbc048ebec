using System.CommandLine;
using System.Numerics;
using SatSched.Core;

namespace SatSched.Cli.Flags;

/// <summary>Flags that each change one field of a record of settings. The defaults stay with the record.</summary>
/// <remarks>Each method takes the flag's name, its help, the default to show there, and how to set the field.</remarks>
internal sealed class FlagSet<TSettings>(TSettings defaults)
{
    private readonly List<(Option Option, Func<TSettings, ParseResult, TSettings> Apply)> _flags = [];

    private enum Position
    {
        On,
        Off,
    }

    public IEnumerable<Option> Options => _flags.Select(flag => flag.Option);

    public TSettings Read(ParseResult parsed) => Read(parsed, defaults);

    public TSettings Read(ParseResult parsed, TSettings start) => _flags
        .Where(flag => parsed.IsGiven(flag.Option))
        .Aggregate(start, (settings, flag) => flag.Apply(settings, parsed));

    public FlagSet<TSettings> Number<T>(
        string name, string help, object? usual, Func<TSettings, T, TSettings> set, string? valueName = null)
        where T : struct, INumber<T> => With(Flag.Number<T>(name, help, valueName), usual, set);

    public FlagSet<TSettings> Choice<T>(string name, string help, object? usual, Func<TSettings, T, TSettings> set)
        where T : struct, Enum => With(Flag.Choice<T>(name, help), usual, set);

    // Not a bool option, after which the parser takes no word but true or false.
    public FlagSet<TSettings> Switch(string name, string help, object? usual, Func<TSettings, bool, TSettings> set) =>
        Choice<Position>(name, help, usual, (settings, position) => set(settings, position == Position.On));

    public FlagSet<TSettings> With<T>(Option<T> option, object? usual, Func<TSettings, T, TSettings> set)
    {
        option.Description += usual is null ? "" : $" [default: {(usual is Enum word ? word.Word() : usual)}]";
        _flags.Add((option, (settings, parsed) => set(settings, parsed.GetRequiredValue(option))));
        return this;
    }
}
