namespace SatSched.Faults.Checking;

internal enum Promise
{
    NoneLost,
    NoneDoubled,
    SameSchedule,
    OneWriter,
    ClearAnswers,
    BystandersStay,
    TimelyResumption,
    FlatResources,
}

internal sealed record Violation(Promise Promise, string What);

/// <summary>Holds a history against what docs/guarantees.md promises.</summary>
internal static class Checker
{
    public const int Unavailable = 503;

    /// <summary>How far a median may rise from a run's middle third to its last. The first warms up.</summary>
    private const double MostGrowth = 1.25;

    /// <summary>With fewer for a role, a run is too short to show a trend.</summary>
    private const int FewestSamples = 90;

    public static List<Violation> Check(IReadOnlyList<Entry> history) =>
        CheckAll([.. history.Where(new Restores(history).Counts)]);

    /// <summary>The median of each third of the samples.</summary>
    public static double[] Thirds(IEnumerable<Sampled> samples, Func<Sampled, double> figure) =>
    [
        .. samples.Select(figure).Chunk((samples.Count() + 2) / 3)
            .Select(third => third.Order().ElementAt(third.Length / 2)),
    ];

    private static List<Violation> CheckAll(IReadOnlyList<Entry> history) =>
    [
        .. Lost(history).Select(what => new Violation(Promise.NoneLost, what)),
        .. Doubled(history).Select(what => new Violation(Promise.NoneDoubled, what)),
        .. Different(history).Select(what => new Violation(Promise.SameSchedule, what)),
        .. Usurped(history).Select(what => new Violation(Promise.OneWriter, what)),
        .. Unclear(history).Select(what => new Violation(Promise.ClearAnswers, what)),
        .. Fallen(history).Select(what => new Violation(Promise.BystandersStay, what)),
        .. Late(history).Select(what => new Violation(Promise.TimelyResumption, what)),
        .. Grown(history).Select(what => new Violation(Promise.FlatResources, what)),
    ];

    private static IEnumerable<string> Lost(IReadOnlyList<Entry> history)
    {
        if (!history.OfType<Completed>().Any())
        {
            return ["the run did not get to its end"];
        }

        var listed = history.OfType<Listed>().Select(each => each.Job).ToHashSet();
        var names = history.OfType<Listed>().Select(each => each.Name).ToHashSet();
        var ended = history.OfType<Seen>().Where(seen => seen.Ended is not null).Select(seen => seen.Job).ToHashSet();
        var stored = history.OfType<Written>().SelectMany(row => row.Ends).ToHashSet();
        return
        [
            .. history.OfType<Accepted>().SelectMany(each => each.Jobs)
                .Union(history.OfType<Written>().SelectMany(row => row.Adds))
                .Except(listed)
                .Select(job => $"job {job} was accepted, and is gone"),
            .. RecipesByName(history).Keys.Except(names).Select(name => $"{name} was submitted, and is not stored"),
            .. listed.Except(ended).Select(job => $"job {job} never ended"),
            .. ended.Except(stored).Select(job => $"job {job} was shown as ended, but the journal has no end for it"),
        ];
    }

    private static IEnumerable<string> Doubled(IReadOnlyList<Entry> history) =>
    [
        .. history.OfType<Accepted>().GroupBy(each => each.Key)
            .Where(answers => answers.Any(answer => !answer.Jobs.SequenceEqual(answers.First().Jobs)))
            .Select(answers => $"key {answers.Key} was answered with different jobs"),
        .. Repeated(history.OfType<Listed>().Select(each => each.Name)).Select(name => $"{name} is stored twice"),
        .. history.OfType<Listed>().ExceptBy(RecipesByName(history).Keys, each => each.Name)
            .Select(each => $"job {each.Job} is stored, but nobody submitted it"),
        .. Repeated(history.OfType<Written>().SelectMany(row => row.Ends)).Select(job => $"job {job} ended twice"),
        .. history.OfType<Seen>().GroupBy(seen => seen.Job)
            .Where(sightings => sightings.SkipWhile(seen => seen.Ended is null).ToList() is [var end, .. var later]
                && later.Exists(seen => seen.Ended is null
                    ? !(seen.Sent < end.At)
                    : (seen.State, seen.Ended, seen.Error) != (end.State, end.Ended, end.Error)))
            .Select(sightings => $"job {sightings.Key} changed after it had ended"),
    ];

    private static IEnumerable<string> Different(IReadOnlyList<Entry> history)
    {
        var recipes = RecipesByName(history);
        var expected = history.OfType<Expected>().ToDictionary(each => each.Recipe);
        var endings = history.OfType<Seen>().Where(seen => seen.Ended is not null).ToLookup(seen => seen.Job);
        var digests = history.OfType<Fetched>().ToLookup(each => each.Job, each => each.Digest);
        var early = RecipesByName(history.Any(entry => entry is Upgraded)
            ? [.. history.TakeWhile(entry => entry is not Upgraded)]
            : []);
        var accepted = history.OfType<Accepted>()
            .SelectMany(each => each.Jobs.Select((job, place) => new Listed(job, $"{each.Key}/{place}")));
        foreach (var (job, name) in history.OfType<Listed>().UnionBy(accepted, each => each.Job))
        {
            if (endings[job].FirstOrDefault() is not { } ending || !recipes.TryGetValue(name, out string? recipe))
            {
                continue;
            }

            bool isRight = expected.GetValueOrDefault(recipe) switch
            {
                { Failure: { } cause } => ending.State == "failed" && ending.Error?.Contains(cause) == true,
                { } right => ending.State == "succeeded"
                    && digests[job].Distinct().ToList() is [var digest]
                    && (digest == right.Digest || (digest == right.EarlierDigest && early.ContainsKey(name))),

                // The schedules are worked out last, so a run that was cut short has none.
                null => !history.OfType<Completed>().Any(),
            };
            if (!isRight)
            {
                string outcome = ending.Error?.Split('\n')[0] ?? string.Join(", ", digests[job].Distinct());
                yield return $"job {job} ({recipe}) {ending.State} with {outcome}";
            }
        }
    }

    private static IEnumerable<string> Usurped(IReadOnlyList<Entry> history)
    {
        (long Row, string? Holder) last = (0, null);
        foreach (var (row, writer, isClaim, _) in history.OfType<Written>())
        {
            if (row != last.Row + 1)
            {
                yield return $"row {row} of the journal follows row {last.Row}";
            }

            if (!isClaim && last.Holder is not null && writer is not null && writer != last.Holder)
            {
                yield return $"{writer} wrote row {row} under the claim of {last.Holder}";
            }

            last = (row, isClaim ? writer : last.Holder ?? writer);
        }
    }

    private static IEnumerable<string> Unclear(IReadOnlyList<Entry> history) =>
    [
        .. history.OfType<Breach>().Select(breach => breach.What),
        .. history.OfType<Refused>()
            .Where(refusal => refusal.Status != Unavailable || !refusal.Body.Contains("\"detail\""))
            .Select(refusal => $"{refusal.Request} got {refusal.Status} {refusal.Body}"),
    ];

    private static IEnumerable<string> Fallen(IReadOnlyList<Entry> history) => history.OfType<Exited>()
        .Where(exit => exit.IsBystander)
        .Select(exit => $"{exit.Node} exited with {exit.Code} at {exit.At:HH:mm:ss}, and no fault was meant to end it");

    private static IEnumerable<string> Late(IReadOnlyList<Entry> history) => history.OfType<Timed>()
        .Where(timed => timed.Seconds > timed.Limit)
        .Select(timed => $"{timed.What} took {timed.Seconds:F1} s, and may take {timed.Limit}");

    private static IEnumerable<string> Grown(IReadOnlyList<Entry> history) =>
        from samples in history.OfType<Sampled>().GroupBy(sample => sample.Role)
        where samples.Count() >= FewestSamples
        from figure in new[]
        {
            (Name: "memory", Thirds: Thirds(samples, sample => sample.Megabytes)),
            (Name: "threads", Thirds: Thirds(samples, sample => sample.Threads)),
        }
        where figure.Thirds[2] > MostGrowth * figure.Thirds[1]
        select $"a {samples.Key}'s {figure.Name} grew from {figure.Thirds[1]:F0} to {figure.Thirds[2]:F0}";

    private static Dictionary<string, string> RecipesByName(IReadOnlyList<Entry> history) => history.OfType<Asked>()
        .SelectMany(asked => asked.Recipes.Select((recipe, place) => (Name: $"{asked.Key}/{place}", recipe)))
        .ToDictionary();

    private static IEnumerable<string> Repeated(IEnumerable<string> items) =>
        items.CountBy(item => item).Where(each => each.Value > 1).Select(each => each.Key);
}
