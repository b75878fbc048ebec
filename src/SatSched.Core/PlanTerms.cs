using System.Collections.Immutable;
using SatSched.Core.Worth;

namespace SatSched.Core;

/// <summary>The rules and surroundings of the whole fleet. An instance of format 1 has none of them.</summary>
internal sealed record PlanTerms
{
    public const double LeastStepS = 0.01;
    public const double MostStepS = 3600;

    public static PlanTerms None { get; } = new();

    /// <summary>Observations lie between the epoch and so many seconds after it.</summary>
    public double? HorizonS { get; init; }

    /// <summary>Every observation starts and ends on a multiple of this.</summary>
    public double? TimeStepS { get; init; }

    /// <summary>Of all satellites together.</summary>
    public int? MaxObservations { get; init; }

    public ImmutableArray<Station> Stations { get; init; } = [];

    /// <summary>Of satellites and of stations.</summary>
    public ImmutableArray<Outage> Outages { get; init; } = [];

    /// <summary>Null for a clear sky.</summary>
    public CloudForecast? Clouds { get; init; }

    /// <summary>Null for a plan that starts from nothing.</summary>
    public Replanning.Replan? Replan { get; init; }

    /// <summary>What the frozen part leaves of <see cref="MaxObservations"/>.</summary>
    public int? MaxNewObservations => MaxObservations is { } most
        ? Math.Max(0, most - (Replan?.Observations.Count(observation => observation.Frozen) ?? 0))
        : null;

    /// <summary>Without a time step, agile satellites keep to whole seconds.</summary>
    public double AgileStepS => TimeStepS ?? 1;

    /// <summary>Null where any time will do.</summary>
    public double? StepOf(Satellite satellite) => satellite.IsAgile ? AgileStepS : TimeStepS;

    /// <summary>The fewest whole steps that last so long, within the rules' tolerance.</summary>
    public static int StepsCovering(double seconds, double stepS) =>
        (int)Math.Min(Math.Ceiling((seconds - (Verifier.Tolerance / 2)) / stepS), int.MaxValue / 4);

    /// <summary>The most whole steps that last no longer, within the rules' tolerance.</summary>
    public static int StepsWithin(double seconds, double stepS) =>
        (int)Math.Min(Math.Floor((seconds + (Verifier.Tolerance / 2)) / stepS), int.MaxValue / 4);

    /// <summary>The time of a step, without the binary residue of a step such as 0.1.</summary>
    public static double TimeOf(double steps, double stepS) => Math.Round(steps * stepS, 9) + 0.0;

    /// <summary>How many steps an agile satellite stays on for a target.</summary>
    public int StareSteps(Satellite satellite, Target target) =>
        Math.Max(1, StepsCovering(Math.Max(target.NeededS, satellite.MinOnS), AgileStepS));
}
