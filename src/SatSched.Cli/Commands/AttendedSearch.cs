using SatSched.Actors;
using SatSched.Cli.Listings;
using SatSched.Cli.Terminal;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Output;
using SatSched.Solver;

namespace SatSched.Cli.Commands;

/// <summary>A search in this process, with its progress shown. Its actors start while the input is read.</summary>
internal sealed class AttendedSearch(SearchOptions options, int threads) : IDisposable
{
    private const int MostWarnings = 20;

    private readonly LocalSolver _solver = new(threads, options);
    private readonly Task _warmUp = WarmUp.IsWorthwhile(options) ? WarmUp.Start(WriteToNowhere) : Task.CompletedTask;

    public static void WarnOfBatteries(Plan plan)
    {
        var warnings = BatteryWarnings.Of(plan).ToList();
        warnings.Take(MostWarnings).ToList().ForEach(Notice.Warning);
        if (warnings.Count > MostWarnings)
        {
            Notice.Warning($"so it is with {Figures.Count(warnings.Count - MostWarnings, "more satellite")}");
        }
    }

    /// <exception cref="OperationCanceledException">Cancelled before anything was found.</exception>
    public async Task<Plan> RunAsync(Instance instance, CancellationToken cancellation)
    {
        await _warmUp;
        cancellation.ThrowIfCancellationRequested();
        Notice.Line($"Searching {instance.Windows.Length:N0} windows with {options.Algorithm.Word()}. "
            + "Ctrl-C keeps the best schedule so far.");
        var result = await ProgressView.ShowAsync(
            progress => _solver.SolveAsync(instance, options.FittedTo(threads), progress, cancellation));

        if (result.FoundNothing)
        {
            // An empty schedule must not take the place of an earlier one because of an early Ctrl-C.
            cancellation.ThrowIfCancellationRequested();
            if (result.StopReason == StopReason.TimeLimit)
            {
                Notice.Warning("the time ran out before the first schedule was found; give a longer --time-limit");
            }
        }

        var plan = new Plan(instance, result.Schedule, result.Facts(options));
        WarnOfBatteries(plan);
        return plan;
    }

    public void Dispose() => _solver.Dispose();

    /// <summary>Has the output's code compiled while a core is free, and not after the search.</summary>
    private static void WriteToNowhere()
    {
        var result = new SolveResult(WarmUp.OneStrip(), 1, 0, StopReason.Finished, [], []);
        var plan = new Plan(WarmUp.Instance, result.Schedule, result.Facts(WarmUp.Options));
        ScheduleFile.Write(Stream.Null, plan);
        new ScheduleSummary(plan).WriteText(TextWriter.Null);
    }
}
