using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Report;

namespace SatSched.Planning;

/// <summary>A verified schedule, and how the search came by it.</summary>
public sealed class Solution
{
    private readonly Plan _plan;
    private readonly Lazy<IReadOnlyDictionary<string, string>> _unscheduled;
    private readonly Lazy<IReadOnlyList<string>> _warnings;

    internal Solution(Plan plan)
    {
        _plan = plan;
        _unscheduled = new(() => plan.Omissions.Where(each => each.Reason != Reason.Done)
            .ToDictionary(each => each.Target.Id, each => each.Sentence));
        _warnings = new(() =>
        [
            .. plan.MissedRequired.Select(each => $"the required target '{each.Target.Id}' is missed. {each.Sentence}"),
            .. BatteryWarnings.Of(plan),
        ]);
    }

    /// <summary>The observations and contacts, the profit and the bound.</summary>
    public Schedule Schedule => _plan.Schedule;

    /// <summary>
    /// False if there are areas, or an agile satellite has a swath or can scan. The bound then holds for the cells that
    /// stand in for the areas and for the aims that the search offers, and others may earn more.
    /// </summary>
    public bool BoundIsForEverySchedule => BoundScopes.Of(_plan.Instance) == BoundScope.EverySchedule;

    /// <summary>
    /// One for each required target that is missed, and then for each satellite that is left with too little battery to
    /// idle for another orbit.
    /// </summary>
    public IReadOnlyList<string> Warnings => _warnings.Value;

    /// <summary>Those that the search finished.</summary>
    public int Iterations => _plan.Run!.Iterations;

    /// <summary>Why it ended: "finished", "gap-reached", "iteration-limit", "time-limit" or "cancelled".</summary>
    public string StoppedBy => _plan.Run!.StoppedBy;

    /// <summary>For the id of each target that is left out, a sentence that says why. It is plain text.</summary>
    public IReadOnlyDictionary<string, string> Unscheduled => _unscheduled.Value;

    /// <summary>Writes the schedule file, replacing any earlier one in one step.</summary>
    /// <param name="path">In a folder that exists. A name that ends in .gz is gzipped.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(string path) => OutputFile.Prepare(path, []).Write(stream => ScheduleFile.Write(stream, _plan));

    /// <summary>Writes what <c>satsched plan</c> does: the report, the instance, and the schedule's files.</summary>
    /// <param name="folder">Made if it is missing. Earlier files of those names are replaced.</param>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveAll(string folder) => new PlanFolder(folder, []).Write(_plan);
}
