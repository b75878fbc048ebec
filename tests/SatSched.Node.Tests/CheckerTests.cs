using SatSched.Faults.Checking;

namespace SatSched.Node.Tests;

/// <summary>A sound history is doctored in one place, and the checker must name the promise that this breaks.</summary>
public sealed class CheckerTests
{
    private static readonly Entry[] Sound =
    [
        new Asked("k", ["good", "bad"]),
        new Refused("POST /v1/batches", 503, """{"detail":"no coordinator answers"}"""),
        new Accepted("k", ["a", "b"]),
        new Accepted("k", ["a", "b"]),
        new Seen("a", "running", null, null),
        new Seen("a", "succeeded", "noon", null),
        new Fetched("a", "right"),
        new Seen("b", "failed", "noon", "it needs more memory"),
        new Timed("resuming", 19, Limit: 20),
        new Timed("listing", 100),
        new Exited("w1", 1, IsBystander: false),
        new Listed("a", "k/0"),
        new Listed("b", "k/1"),
        new Written(1, null, IsClaim: true, []),
        new Written(2, "c1", IsClaim: false, ["a"]),
        new Written(3, "c2", IsClaim: true, []),
        new Written(4, "c2", IsClaim: false, ["b"]),
        new Completed(),
        new Expected("good", "right", null),
        new Expected("bad", null, "memory"),
    ];

    [Fact]
    public void A_sound_history_passes_also_when_read_from_its_file()
    {
        using var folder = new ScratchFolder();
        var history = new History(folder.Root);
        using (history)
        {
            Array.ForEach(Sound, history.Add);
        }

        var read = History.Read(history.File);

        Assert.Equal(Sound.Select(entry => entry.GetType()), read.Select(entry => entry.GetType()));
        Assert.Empty(Checker.Check(read));
    }

    [Fact]
    public void A_lost_job_is_found()
    {
        Breaks(Promise.NoneLost, "job a was accepted, and is gone", Without(entry => entry is Listed("a", _)));
        Breaks(Promise.NoneLost, "k2/0 was submitted", With(new Asked("k2", ["good"])));
        Breaks(Promise.NoneLost, "job b never ended", Without(entry => entry is Seen { Job: "b" }));
        Breaks(Promise.NoneLost, "the journal has no end", Without(entry => entry is Written { Row: 4 }));
        Breaks(Promise.NoneLost, "did not get to its end", Without(entry => entry is Completed));
    }

    [Fact]
    public void A_doubled_job_is_found()
    {
        Breaks(Promise.NoneDoubled, "different jobs", With(new Accepted("k", ["b", "a"])));
        Breaks(Promise.NoneDoubled, "k/0 is stored twice", With(new Listed("a", "k/0")));
        Breaks(Promise.NoneDoubled, "nobody submitted it", With(new Listed("a", "other/0")));
        Breaks(Promise.NoneDoubled, "job a ended twice", With(new Written(5, "c2", IsClaim: false, ["a"])));
        Breaks(Promise.NoneDoubled, "changed after", With(new Seen("a", "succeeded", "dusk", null)));
        Breaks(Promise.NoneDoubled, "changed after", With(new Seen("a", "running", null, null)));

        // An answer may come late, but may not be out of date for a question that came after the end.
        var running = new Seen("a", "running", null, null);
        Assert.Empty(Checker.Check(With(running with { Sent = Sound[0].At.AddSeconds(-1) })));
        Breaks(Promise.NoneDoubled, "changed after", With(running with { Sent = Sound[^1].At.AddSeconds(1) }));
    }

    [Fact]
    public void A_wrong_ending_is_found()
    {
        Breaks(Promise.SameSchedule, "right, wrong", With(new Fetched("a", "wrong")));
        Breaks(Promise.SameSchedule, "job a", Without(entry => entry is Fetched));
        Breaks(Promise.SameSchedule, "job a", Without(entry => entry is Expected { Recipe: "good" }));
        Breaks(Promise.SameSchedule, "job a (good) failed", Ending(new Seen("a", "failed", "noon", "memory")));
        Breaks(Promise.SameSchedule, "job b (bad) failed", Ending(new Seen("b", "failed", "noon", "no cause")));

        static Entry[] Ending(Seen seen) => [.. Without(entry => (entry as Seen)?.Job == seen.Job), seen];
    }

    [Fact]
    public void An_earlier_release_s_schedule_is_right_only_for_a_job_from_before_the_upgrade()
    {
        Entry[] jobs =
        [
            .. Without(entry => entry is Fetched or Expected { Recipe: "good" }),
            new Fetched("a", "earlier"),
            new Expected("good", "right", null) { EarlierDigest = "earlier" },
        ];

        Assert.Empty(Checker.Check([.. jobs, new Upgraded()]));
        Breaks(Promise.SameSchedule, "with earlier", [new Upgraded(), .. jobs]);
        Breaks(Promise.SameSchedule, "earlier, right", [.. jobs, new Fetched("a", "right"), new Upgraded()]);
    }

    [Fact]
    public void A_restore_excuses_only_what_came_after_its_backup()
    {
        var noon = DateTime.UtcNow.AddHours(-1);
        var (before, between, after) = (noon.AddSeconds(-1), noon.AddSeconds(1), noon.AddSeconds(3));
        var gone = new Accepted("k", ["x", "y"]) { At = between };
        var missed = new Refused("GET /v1/jobs/x", 404, """{"detail":"no job"}""") { At = after };
        var rerun = new Seen("b", "failed", "dawn", "memory") { At = between };

        Assert.Empty(Checker.Check(Restoring(gone, missed, rerun)));
        Assert.Contains("job x was accepted, and is gone", Complaints(gone with { At = before }));
        Assert.Contains("job x was accepted, and is gone", Complaints(gone with { At = after }));
        Assert.Contains("got 404", Complaints(gone, missed with { Request = "GET /v1/jobs/a" }));
        Assert.Contains("got 404", Complaints(rerun, missed with { Request = "GET /v1/jobs/b" }));
        Assert.Contains("job b changed after", Complaints(rerun with { At = before }));
        Assert.Contains("job a changed after", Complaints(rerun with { Job = "a" }));

        // The backup holds both jobs, and the end of the first.
        Entry[] Restoring(params Entry[] told) =>
        [
            .. told,
            new Restored(noon, LastRow: 2) { At = noon.AddSeconds(2) },
            .. Sound.Select(entry => entry is Written { Row: 1 } row ? row with { Adds = ["a", "b"] } : entry),
        ];

        string Complaints(params Entry[] told) => string.Join('\n', Checker.Check(Restoring(told)));
    }

    [Fact]
    public void A_second_writer_is_found()
    {
        Breaks(Promise.OneWriter, "c1 wrote row 5 under the claim of c2", With(new Written(5, "c1", false, [])));
        Breaks(Promise.OneWriter, "row 4 of the journal follows row 4", With(new Written(4, "c2", false, [])));
    }

    [Fact]
    public void A_wrong_or_slow_answer_is_found()
    {
        Breaks(Promise.ClearAnswers, "got 404", With(new Refused("GET /v1/jobs/a", 404, """{"detail":"no job"}""")));
        Breaks(Promise.ClearAnswers, "got 503", With(new Refused("GET /v1/jobs/a", 503, "")));
        Breaks(Promise.ClearAnswers, "was let in", With(new Breach("a stranger was let in")));
        Breaks(Promise.TimelyResumption, "and may take 20", With(new Timed("resuming", 21, Limit: 20)));
    }

    [Fact]
    public void A_node_that_falls_with_no_fault_is_found() =>
        Breaks(Promise.BystandersStay, "c2 exited with 1", With(new Exited("c2", 1, IsBystander: true)));

    [Fact]
    public void A_leak_is_found_but_warming_up_is_none()
    {
        Assert.Empty(Checker.Check(Sampling(at => new("w1", "worker", Math.Min(100 + (10 * at), 300), 30))));
        Breaks(Promise.FlatResources, "memory grew", Sampling(at => new("w1", "worker", 100 + (10 * at), 30)));
        Breaks(Promise.FlatResources, "threads grew", Sampling(at => new("w1", "worker", 100, 30 + at)));

        static Entry[] Sampling(Func<int, Sampled> sample) => With([.. Enumerable.Range(0, 90).Select(sample)]);
    }

    private static Entry[] With(params Entry[] more) => [.. Sound, .. more];

    private static Entry[] Without(Func<Entry, bool> drops) => [.. Sound.Where(entry => !drops(entry))];

    private static void Breaks(Promise promise, string what, Entry[] history)
    {
        var violations = Checker.Check(history);
        Assert.Equal([promise], violations.Select(violation => violation.Promise).Distinct());
        Assert.Contains(violations, violation => violation.What.Contains(what));
    }
}
