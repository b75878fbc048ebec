using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using SatSched.Cluster.Operations;
using SatSched.Faults.Checking;
using SatSched.Faults.Rig;
using SatSched.Server.Api;

namespace SatSched.Faults.Clients;

/// <summary>Submits jobs and follows them to their schedules, and puts all that it is told into the history.</summary>
internal sealed class Client(Api api, History history)
{
    private static readonly TimeSpan SlowestPoll = TimeSpan.FromSeconds(0.5);

    private readonly ConcurrentDictionary<string, Recipe> _recipes = [];
    private int _keys;
    private int _ended;

    public int Ended => _ended;

    /// <summary>Those that were submitted.</summary>
    public IEnumerable<Recipe> Recipes => _recipes.Values;

    public Task UploadAsync(Upload instance) => Wait.ForAsync("an upload is taken", api.InsistAsync(instance.Request));

    /// <summary>A job, or a batch of several, under a new key. Each job is named by the key and its place.</summary>
    public Request Draft(params Recipe[] recipes)
    {
        string key = $"k{Interlocked.Increment(ref _keys)}";
        Array.ForEach(recipes, recipe => _recipes.TryAdd(recipe.Name, recipe));
        history.Add(new Asked(key, [.. recipes.Select(recipe => recipe.Name)]));
        var jobs = recipes.Select((recipe, at) => new JobRequest(recipe.Instance.Hash, $"{key}/{at}", recipe.Options));
        return recipes.Length == 1
            ? Post(Routes.Jobs, jobs.Single())
            : Post(Routes.Batches, new BatchRequest(key, [.. jobs]));

        Request Post<T>(string path, T body) =>
            new(HttpMethod.Post, path, JsonSerializer.SerializeToUtf8Bytes(body, ApiJson.ForClient), key);
    }

    /// <returns>The ids of its jobs.</returns>
    public async Task<string[]> SubmitAsync(Request draft, params Node[] through) =>
        await AcceptAsync(draft, await api.InsistAsync(draft, through));

    public async Task<string[]> AcceptAsync(Request draft, Reply? reply)
    {
        if (reply is not { IsSuccess: true })
        {
            return [];
        }

        string[] jobs = [(string)reply.Json["id"]!];
        if (draft.Path == Routes.Batches)
        {
            var page = await ReadAsync($"{Routes.Batches}/{jobs[0]}/results?limit={Routes.MostPerPage}", []);
            jobs = [.. page.Json["items"]?.AsArray().Select(job => (string)job!["id"]!) ?? []];
        }

        history.Add(new Accepted(draft.Key!, jobs));
        return jobs;
    }

    /// <returns>The job's id.</returns>
    public async Task<string> RunAsync(Recipe recipe, params Node[] through) =>
        (await RunAsync(Draft(recipe), through)).Single();

    public async Task<string[]> RunAsync(Request draft, params Node[] through)
    {
        string[] jobs = await SubmitAsync(draft, through);
        foreach (string job in jobs)
        {
            await FollowAsync(job, through);
        }

        return jobs;
    }

    /// <summary>Returns once the job has ended and its schedule is fetched.</summary>
    public async Task FollowAsync(string job, params Node[] through)
    {
        string? state = null;
        for (var pause = SlowestPoll / 10; ; pause = pause * 2 < SlowestPoll ? pause * 2 : SlowestPoll)
        {
            var reply = await ReadAsync($"{Routes.Jobs}/{job}", through);
            if (reply.IsSuccess && state != (state = (string)reply.Json["state"]!))
            {
                history.Add(Sighting(reply.Json));
            }

            if (!reply.IsSuccess || reply.HasEnded)
            {
                break;
            }

            await Task.Delay(pause);
        }

        if (state == "succeeded" && await ReadAsync($"{Routes.Jobs}/{job}/result", through) is { IsSuccess: true } file)
        {
            history.Add(new Fetched(job, Cookbook.DigestOf(file.Text)));
        }

        Interlocked.Increment(ref _ended);
    }

    public async Task<List<JsonNode>> ListAsync()
    {
        List<JsonNode> jobs = [];
        while (await api.GetAsync($"{Routes.Jobs}?offset={jobs.Count}&limit={Routes.MostPerPage}") is var page
            && jobs.Count < page.Count)
        {
            jobs.AddRange(page.Json["items"]!.AsArray()!);
        }

        return jobs;
    }

    /// <summary>Records every job that the cluster holds, and fetches each schedule once more.</summary>
    public async Task ListAllAsync() => await Parallel.ForEachAsync(await ListAsync(), async (job, _) =>
    {
        var seen = Sighting(job);
        history.Add(new Listed(seen.Job, (string)job["request"]!["name"]!));
        history.Add(seen);
        if (seen.State == "succeeded")
        {
            var file = await api.GetAsync($"{Routes.Jobs}/{seen.Job}/result");
            history.Add(new Fetched(seen.Job, Cookbook.DigestOf(file.Text)));
        }
    });

    private static Seen Sighting(JsonNode job) =>
        new((string)job["id"]!, (string)job["state"]!, (string?)job["ended"], (string?)job["error"]);

    private Task<Reply> ReadAsync(string path, Node[] through) =>
        api.InsistAsync(new Request(HttpMethod.Get, path), through);
}
