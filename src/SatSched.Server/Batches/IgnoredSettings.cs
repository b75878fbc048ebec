using SatSched.Core;
using SatSched.Solver;

namespace SatSched.Server.Batches;

/// <summary>Which settings a search does not read. They go by their names in <see cref="SearchSettings"/>.</summary>
internal static class IgnoredSettings
{
    /// <returns>The searches that it has no effect on, as "hybrid", or null if this one reads it.</returns>
    public static string? Why(string setting, SearchOptions options)
    {
        var algorithm = options.Algorithm.Word();
        var (isGreedy, isHybrid) = (options.Algorithm == Algorithm.Greedy, options.Algorithm == Algorithm.Hybrid);
        return setting switch
        {
            "seed" or "iterations" or "antWindow" or "perturbation" or "twoPhases" => isGreedy ? algorithm : null,
            "gap" or "prefer" or "width" or "prices" or "pheromone" or "localSearch" => isHybrid ? null : algorithm,
            "alpha" or "beta" or "ants" or "rho" or "stopAfter" => isGreedy || isHybrid ? algorithm : null,
            "windowSize" => OfPart("antWindow", options.UsesAntWindow),
            "perturbAfter" or "resetPheromone" => OfPart("perturbation", options.UsesPerturbation),
            "phaseTwoAfter" or "phaseTwoAnts" or "phaseTwoRho" => OfPart("twoPhases", options.UsesTwoPhases),
            _ => null,
        };

        string? OfPart(string part, bool isOn) =>
            isGreedy || isHybrid ? algorithm : isOn ? null : $"{algorithm} with {SearchSettings.FlagOf(part)} off";
    }

    /// <summary>Those that are not at their defaults, and have no effect.</summary>
    public static List<string> Of(SearchOptions options) =>
        [.. SearchSettings.Changed(options).Select(each => each.Key).Where(name => Why(name, options) is not null)];

    /// <summary>A sentence for each of the settings that any of the searches ignores.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<string> settings, IReadOnlyCollection<SearchOptions> runs) =>
        from setting in settings
        let searches = runs.Select(run => Why(setting, run)).OfType<string>().Distinct().ToList()
        where searches.Count > 0
        select $"{SearchSettings.FlagOf(setting)} has no effect on {string.Join(" or ", searches)}";

    /// <summary>How many of the searches differ from an earlier one only in what they ignore.</summary>
    public static int Repeats(IReadOnlyCollection<SearchOptions> runs) => runs.Count - runs
        .GroupBy(run => run with { Seed = 0 })
        .SelectMany(variant =>
        {
            var heeded = string.Join(' ', Heeded(variant.Key));
            return variant.Select(run => (heeded, Why("seed", run) is null ? run.Seed : 0));
        })
        .Distinct()
        .Count();

    /// <summary>The settings as a row, with those that are ignored left empty.</summary>
    public static OrderedDictionary<string, string> Heeded(SearchOptions options) => new(SearchSettings.Of(options)
        .Select(setting => Why(setting.Key, options) is null ? setting : new(setting.Key, "")));
}
