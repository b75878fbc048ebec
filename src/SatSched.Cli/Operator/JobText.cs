using SatSched.Actors;
using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Server.Batches;

namespace SatSched.Cli.Operator;

/// <summary>Jobs, for people to read.</summary>
internal static class JobText
{
    public static string Status(JobInfo job) => job.State.Word()
        + (job.Progress is { } progress ? $", {Describe(progress)}" : "")
        + (job.Waiting is { } cause ? $": {cause}" : "");

    /// <summary>Tells of a job that failed, for a command that wants its schedule.</summary>
    public static bool ReportsFailure(JobInfo job)
    {
        if (job.State == JobState.Failed)
        {
            Notice.Error($"the job failed, and has no schedule: {job.Error}");
        }

        return job.State == JobState.Failed;
    }

    public static void Write(JobInfo job)
    {
        var options = job.Request.Options;
        TextTable.WriteFacts(
            ("Job", job.Id),
            ("Batch", job.Batch),
            ("Instance", job.Request.Name),
            ("Search", $"{options.Algorithm.Word()} {SearchSettings.AsFlags(options with { Algorithm = default })}"),
            ("Ignored", IgnoredSettings.Of(options) is [_, ..] ignored
                ? string.Join(' ', ignored.Select(SearchSettings.FlagOf))
                : null),
            ("Owner", job.Owner),
            ("Submitted", $"{job.Submitted:u}"),
            ("State", Status(job)),
            ("Error", job.Error));
        if (job.Outcome is { } outcome)
        {
            TextTable.WriteFacts(
                ("Captured", $"{Figures.Count(outcome.TargetsCaptured, "target")} "
                    + $"in {Figures.Count(outcome.Observations, "observation")}"),
                ("Profit", Figures.Standing(outcome.Profit, outcome.UpperBound) + Scope(outcome.UpperBoundFor)),
                ("Ran", $"{Figures.Count(outcome.Iterations, "iteration")} "
                    + $"in {outcome.Seconds:0.0#} s ({outcome.StoppedBy.Word()})"));
        }
    }

    public static void WriteTable(IEnumerable<JobInfo> jobs) => TextTable.Write(
        Console.Out,
        ["Job", "State", "Algorithm", "Seed>", "Profit>", "Submitted", "Owner?", "Instance"],
        jobs.Select(job => (string[])
        [
            job.Id,
            job.State.Word(),
            job.Request.Options.Algorithm.Word(),
            $"{job.Request.Options.Seed}",
            (job.Outcome?.Profit ?? job.Progress?.Profit) is { } profit ? Figures.Amount(profit) : "-",
            $"{job.Submitted:u}",
            job.Owner ?? "-",
            job.Request.Name,
        ]));

    private static string Describe(SearchProgress progress) =>
        ProgressView.Describe(progress) + (progress.UpperBound is null ? "" : Scope(progress.UpperBoundFor));

    private static string Scope(string? word) => word is null ? "" : $" (the bound is for {word.Replace('-', ' ')})";
}
