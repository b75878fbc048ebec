using SatSched.Cluster.Jobs;
using SatSched.Faults.Clients;

namespace SatSched.Faults.Injecting;

/// <summary>Jobs that cannot succeed. The checker sees that each fails with its cause, and no other.</summary>
internal static class JobFaults
{
    /// <summary>Its instance is damaged in the store, so that it throws on the node that reads it.</summary>
    public static async Task<string> ThrowAsync(Trial trial)
    {
        var instance = Upload.Generate(1, 20, trial.Dice.Next());
        await trial.Client.UploadAsync(instance);
        await trial.Bed.Database.DamageAsync(instance.Bytes);
        return await FailsAsync(trial, new(instance, trial.Traffic.Cookbook.Smallest.Options, "not valid JSON"), 1);
    }

    public static Task<string> ExhaustMemoryAsync(Trial trial) =>
        FailsAsync(trial, trial.Traffic.Cookbook.Glutton, WorkerNodes.MostLosses);

    /// <summary>Plays the kernel, which kills each node that this job fills up.</summary>
    public static async Task<string> KillNodesAsync(Trial trial)
    {
        var draft = trial.Client.Draft(trial.Traffic.Cookbook.Endless("nodes in a row died"));
        string job = (await trial.Client.SubmitAsync(draft)).Single();
        var ended = trial.Client.FollowAsync(draft, [job]);
        for (int kills = 0; !ended.IsCompleted; kills++)
        {
            await Wait.UntilAsync($"job {job} starts or fails", () =>
                ended.IsCompleted || trial.Bed.StartOf(job)?.Count > kills);
            if (!ended.IsCompleted)
            {
                await trial.Bed.StartOf(job)!.Leader.KillAsync();
            }

            if (kills > 2 * WorkerNodes.MostLosses)
            {
                throw new TimeoutException($"Job {job} has killed {kills} nodes, and is still tried.");
            }
        }

        return job;
    }

    private static async Task<string> FailsAsync(Trial trial, Recipe recipe, int mostStarts)
    {
        string job = await Wait.ForAsync("a bad job fails", trial.Client.RunAsync(recipe));
        int starts = trial.Bed.StartOf(job)?.Count ?? 0;
        trial.Expect(starts <= mostStarts, $"job {job} ({recipe.Name}) was started {starts} times");
        return job;
    }
}
