using System.Net;
using SatSched.Faults.Checking;
using SatSched.Faults.Clients;
using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>The database crashes, stays away, stops answering, runs out of room, or goes back to a backup.</summary>
internal static class DatabaseFaults
{
    private const string Victim = "postgres";

    /// <summary>Longer than a coordinator waits for a write.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(12);

    public static async Task<string> CrashAsync(Trial trial)
    {
        await trial.Bed.Database.Server.StopAsync();
        await trial.Bed.Database.Server.StartAsync();
        return Victim;
    }

    public static async Task<string> StayDownAsync(Trial trial)
    {
        await trial.Bed.Database.Server.StopAsync();
        var minute = Task.Delay(TimeSpan.FromMinutes(1));
        var draft = trial.Client.Draft(trial.Traffic.Cookbook.Smallest);
        ExpectRefusal(trial, await AskAsync(trial, draft));
        await minute;
        await trial.Bed.Database.Server.StartAsync();
        await trial.Client.RunAsync(draft);
        return Victim;
    }

    /// <summary>It commits what it is sent, but its answers are dropped.</summary>
    public static async Task<string> MuteAsync(Trial trial)
    {
        var active = trial.Aim.Active;
        await Network.DropAsync([(Network.Hub, active.Address)]);
        var submitted = trial.ProbeAsync([.. trial.Bed.Wanted.Except([active])]);
        await Task.Delay(Silence);
        await Network.HealAsync();
        await submitted;
        return active.Name;
    }

    /// <summary>Submissions are refused with the cause, and what was stored before can still be fetched.</summary>
    public static async Task<string> FillDiskAsync(Trial trial)
    {
        string earlier = await trial.ProbeAsync();
        await AuditedDatabase.FillDiskAsync();

        // The tables have some room left in their pages.
        List<Request> drafts = [];
        Reply? reply = null;
        await Wait.UntilAsync("a submission is refused", async () =>
        {
            drafts.Add(trial.Client.Draft([.. Enumerable.Repeat(trial.Traffic.Cookbook.Smallest, 25)]));
            reply = await AskAsync(trial, drafts[^1]);
            return (await trial.Client.AcceptAsync(drafts[^1], reply)).Length == 0;
        });
        ExpectRefusal(trial, reply);

        var result = trial.Api.GetAsync($"/v1/jobs/{earlier}/result");
        await Task.WhenAny(result, Task.Delay(2 * Silence));
        trial.Expect(result.IsCompleted, "no schedule could be fetched on a full disk");
        await Task.Delay(ProcessFaults.Hiccup);
        await AuditedDatabase.FreeDiskAsync();

        // PostgreSQL stops if its own log finds no room, and its supervisor would then start it.
        await trial.Bed.Database.Server.StartIfStoppedAsync();
        await Wait.ForAsync("the refused jobs end", Task.WhenAll(drafts.Select(draft => trial.Client.RunAsync(draft))));
        return Victim;
    }

    /// <summary>
    /// The nodes run throughout. What the backup lacks is gone, so clients repeat their submissions under their keys.
    /// </summary>
    public static async Task<string> RestoreAsync(Trial trial)
    {
        var backup = await Backup.TakeAsync(trial.Bed.Database);
        await trial.ProbeAsync();
        bool inOneTransaction = trial.Dice.Next(3) == 0;
        await backup.RestoreAsync(inOneTransaction);
        trial.History.Add(new Restored(backup.Began, backup.LastRow));
        trial.Traffic.Add(trial.Client.RepeatAsync(backup.Began));
        await trial.Bed.Database.CatchUpAsync();
        return inOneTransaction ? $"{Victim}, in one transaction" : Victim;
    }

    /// <summary>A coordinator, since a second fault may strike a worker.</summary>
    private static Task<Reply?> AskAsync(Trial trial, Request request) =>
        trial.Api.TryAsync(trial.Pick(trial.Bed.Coordinators), request);

    private static void ExpectRefusal(Trial trial, Reply? reply) => trial.Expect(
        reply is { Status: HttpStatusCode.ServiceUnavailable } && reply.Text.Contains("database"),
        $"a submission that could not be stored got {reply?.Status} {reply?.Text}");
}
