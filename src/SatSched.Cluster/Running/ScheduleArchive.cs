using System.IO.Compression;
using SatSched.Actors;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;

namespace SatSched.Cluster.Running;

/// <summary>A job's result as it is stored: the file that `solve` would write, gzipped.</summary>
internal static class ScheduleArchive
{
    public static EndRun Pack(Assignment assignment, Instance instance, SolveResult result)
    {
        var schedule = result.Schedule;
        if (result.StopReason == StopReason.Cancelled && schedule.Observations.IsEmpty)
        {
            return new EndRun(assignment.Run, null, null, null);
        }

        var (plan, bytes) = (new Plan(instance, schedule, result.Facts(assignment.Options)), new MemoryStream());
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            ScheduleFile.Write(gzip, plan);
        }

        var outcome = new JobOutcome(
            schedule.Profit,
            schedule.UpperBound,
            instance.Targets.Length - plan.Omissions.Length,
            schedule.Observations.Length,
            result.Iterations,
            result.Seconds,
            result.StopReason)
        {
            UpperBoundFor = schedule.UpperBound is null ? null : NarrowScopeOf(instance),
        };
        return new EndRun(assignment.Run, outcome, bytes.ToArray(), null);
    }

    /// <summary>Null where the bound is for every schedule.</summary>
    public static string? NarrowScopeOf(Instance instance) =>
        BoundScopes.Of(instance) is not BoundScope.EverySchedule and var scope ? scope.Word() : null;

    public static byte[] Unpack(byte[] stored)
    {
        var bytes = new MemoryStream();
        using var gzip = new GZipStream(new MemoryStream(stored), CompressionMode.Decompress);
        gzip.CopyTo(bytes);
        return bytes.ToArray();
    }
}
