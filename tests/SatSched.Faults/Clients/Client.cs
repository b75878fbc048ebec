using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using SatSched.Core;
using SatSched.Faults.Checking;
using SatSched.Faults.Rig;
using SatSched.Server.Api;

namespace SatSched.Faults.Clients;

/// <summary>Submits jobs and follows them to their schedules, and puts all that it is told into the history.</summary>
internal sealed class Client(Api api, History history)
{
    private static readonly TimeSpan SlowestPoll = TimeSpan.FromSeconds(0.5);

    private readonly ConcurrentDictionary<string, Recipe> _recipes = [];

    /// <summary>For each submission, when it was last followed to its end.</summary>
    private readonly ConcurrentDictionary<Request, DateTime> _finished = [];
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

        // Only the settings that every release knows.
        var jobs = recipes.Select((recipe, at) => new
        {
            Instance = recipe.Instance.Hash,
            Name = $"{key}/{at}",
            Options = new
            {
                Algorithm = recipe.Options.Algorithm.Word(),
                recipe.Options.Seed,
                recipe.Options.Iterations,
                Colony = new { recipe.Options.Colony.StopAfter, recipe.Options.Colony.Ants },
            },
        });
        var draft = recipes.Length == 1
            ? Post(Routes.Jobs, jobs.Single())
            : Post(Routes.Batches, new { Name = key, Jobs = jobs });
        _finished[draft] = DateTime.MaxValue;
        return draft;

        Request Post<T>(string path, T body) =>
            new(HttpMethod.Post, path, JsonSerializer.SerializeToUtf8Bytes(body, JsonSerializerOptions.Web), key);
    }

    /// <summary>As after a restore: repeats, under its key, each submission that was not done with by then.</summary>
    public Task RepeatAsync(DateTime since) =>
        Task.WhenAll(_finished.Where(each => each.Value >= since).Select(each => RunAsync(each.Key)).ToList());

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
        string? batch = draft.Path == Routes.Batches ? jobs[0] : null;
        if (batch is not null)
        {
            var page = await ReadAsync($"{Routes.Batches}/{batch}/results?limit={Routes.MostPerPage}", []);
            jobs = [.. page.Json["items"]?.AsArray().Select(job => (string)job!["id"]!) ?? []];
        }

        history.Add(new Accepted(draft.Key!, jobs) { Batch = batch, At = reply.At, Sent = reply.Sent });
        return jobs;
    }

    /// <returns>The job's id.</returns>
    public async Task<string> RunAsync(Recipe recipe, params Node[] through) =>
        (await RunAsync(Draft(recipe), through)).Single();

    public async Task<string[]> RunAsync(Request draft, params Node[] through) =>
        await FollowAsync(draft, await SubmitAsync(draft, through), through);

    /// <summary>Returns once the submission's jobs have ended and their schedules are fetched.</summary>
    public async Task<string[]> FollowAsync(Request draft, string[] jobs, params Node[] through)
    {
        foreach (string job in jobs)
        {
            await FollowAsync(job, through);
        }

        _finished[draft] = DateTime.UtcNow;
        return jobs;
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

    private async Task FollowAsync(string job, Node[] through)
    {
        string? state = null;
        for (var pause = SlowestPoll / 10; ; pause = pause * 2 < SlowestPoll ? pause * 2 : SlowestPoll)
        {
            var reply = await ReadAsync($"{Routes.Jobs}/{job}", through);
            if (reply.IsSuccess && state != (state = (string)reply.Json["state"]!))
            {
                history.Add(Sighting(reply.Json) with { At = reply.At, Sent = reply.Sent });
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

    private Task<Reply> ReadAsync(string path, Node[] through) =>
        api.InsistAsync(new Request(HttpMethod.Get, path), through);
}
