using System.CommandLine;
using System.Globalization;
using SatSched.Core;
using SatSched.Core.Replanning;
using SatSched.Formats.Scenarios;
using static System.FormattableString;

namespace SatSched.Cli.Flags;

/// <summary>The flags that name an earlier schedule, and say how to go on from it.</summary>
internal sealed class PreviousFlags
{
    private readonly Option<string> _schedule = Flag.Path(
        "--previous", "SCHEDULE", "An earlier schedule to start from. With a later --start, it is history up to then.");

    private readonly Option<DateTimeOffset> _freezeUntil = Flag.Time(
        "--freeze-until", "What the previous schedule starts before this stays as it is, and nothing new does.");

    private readonly Option<string> _failed =
        Flag.Path("--failed", "FILE", "A table of the previous schedule's observations whose images were useless.");

    private readonly Option<double> _changeCost = Flag.Parsed(
        "--change-cost",
        "X",
        "The share of its worth that it costs to take a target from its satellite and orbit. "
            + Invariant($"[default: {Replan.UsualChangeCost}]"),
        "a number from 0 to 10, such as 0.25",
        text => (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double cost)
                && cost is >= 0 and <= 10,
            cost));

    public IEnumerable<Option> Options => [_schedule, _freezeUntil, _failed, _changeCost];

    /// <summary>Null for a plan that starts from nothing.</summary>
    public PreviousFiles? Read(ParseResult parsed)
    {
        return parsed.GetValue(_schedule) is { } schedule
                ? new(schedule, parsed.GetValue(_failed), ValueOf(_freezeUntil), ValueOf(_changeCost))
            : Options.FirstOrDefault(parsed.IsGiven) is { } alone
                ? throw new InputException(null, alone.Name, "it needs --previous, the schedule to go on from")
            : null;

        T? ValueOf<T>(Option<T> option)
            where T : struct => parsed.IsGiven(option) ? parsed.GetValue(option) : null;
    }
}
