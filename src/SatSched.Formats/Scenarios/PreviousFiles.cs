using SatSched.Core.Replanning;
using SatSched.Formats.Json;
using SatSched.Formats.Tables;

namespace SatSched.Formats.Scenarios;

/// <summary>The path of an earlier schedule, and how to go on from it.</summary>
internal sealed record PreviousFiles(string Schedule, string? Failed, DateTimeOffset? FreezeUntil, double? ChangeCost)
{
    public PreviousPlan Read(Action<string> warn)
    {
        var previous = ScheduleFile.ReadPrevious(Schedule);
        return previous with
        {
            FreezeUntil = FreezeUntil,
            Failed = Failed is null ? [] : FailedTable.Read(Failed, previous.Schedule, warn),
            ChangeCost = ChangeCost ?? Replan.UsualChangeCost,
        };
    }
}
