namespace SatSched.Faults.Checking;

/// <summary>A run's figures and its verdict.</summary>
internal static class Summary
{
    private const int ViolationsShown = 5;

    public static void Write(TextWriter output, IReadOnlyList<Entry> history, IReadOnlyList<Violation> violations)
    {
        var faults = history.OfType<Injected>().ToList();
        var seconds = faults.FindAll(fault => fault.During is not null);
        var restores = new Restores(history);
        var endings = history.OfType<Seen>()
            .Where(seen => seen.Ended is not null && restores.Counts(seen))
            .DistinctBy(seen => seen.Job);
        IEnumerable<string> lines =
        [
            $"{faults.Count} faults in {(history[^1].At - history[0].At).TotalMinutes:F1} minutes, "
                + $"{faults.Count(fault => fault.Running > 0)} of them while jobs were running",
            $"{seconds.Count} struck during another, in "
                + $"{seconds.DistinctBy(fault => (fault.Kind, fault.During)).Count()} different pairs",
            .. history.OfType<Healed>().GroupBy(fault => fault.Kind, fault => fault.Seconds).OrderBy(kind => kind.Key)
                .Select(kind => $"  {kind.Count(),3} {kind.Key}, {kind.Average():F1} s each"),
            $"jobs: {Tally(endings.Select(seen => seen.State))}",
            $"jobs of the newer kinds: {Tally(NewKinds(history))}",
            $"restores: {history.OfType<Restored>().Count()}; {restores.Gone} jobs were accepted after a backup and "
                + $"submitted again, and {restores.Reopened} ended after one and ran again",
            $"claims of the journal: {history.OfType<Written>().Count(row => row.IsClaim)}",
            $"exits of nodes: {Tally(history.OfType<Exited>().Select(exit => $"with {exit.Code}"))}",
            $"nodes that stopped themselves: {Tally(SelfStops(history))}",
            .. history.OfType<Timed>().GroupBy(timed => timed.What, timed => timed.Seconds).Select(times =>
                $"{times.Key}: {times.Average():F2} s on average, {times.Max():F2} s at most, of {times.Count()}"),
            .. history.OfType<Sampled>().GroupBy(sample => sample.Role).Select(samples =>
                $"a {samples.Key}, by thirds of the run: {Trend(samples, sample => sample.Megabytes, "MB")}; "
                + Trend(samples, sample => sample.Threads, "threads")),
            .. history.OfType<Weighed>().GroupBy(heap => heap.Node, heap => $"{heap.Megabytes:F1}").Select(heaps =>
                $"the live heap of {heaps.Key}, after each third: {string.Join(", ", heaps)} MB"),
            .. violations.GroupBy(violation => violation.Promise).SelectMany(broken => broken.Take(ViolationsShown)
                .Select(violation => $"  {violation.What}")
                .Prepend($"BROKEN: {broken.Key}, {broken.Count()} times")),
            violations.Count == 0 ? "PASSED: none lost, none doubled, no schedule different" : "FAILED",
        ];
        output.WriteLine(string.Join('\n', lines));
    }

    private static IEnumerable<string> NewKinds(IReadOnlyList<Entry> history) => history.OfType<Asked>()
        .SelectMany(asked => asked.Recipes, (_, recipe) => recipe.Split(' ')[0])
        .Where(kind => kind != Clients.Upload.Rolling);

    /// <summary>For each, the first fault that was under way.</summary>
    private static IEnumerable<string> SelfStops(IReadOnlyList<Entry> history) => history.Index()
        .Where(each => each.Item is Exited { Code: 1 })
        .Select(each => history.Take(each.Index).OfType<Injected>().LastOrDefault(fault => fault.During is null))
        .Select(fault => $"in {fault?.Kind ?? "starting"}");

    private static string Tally(IEnumerable<string> words) => string.Join(
        ", ", words.CountBy(word => word).OrderBy(each => each.Key).Select(each => $"{each.Value} {each.Key}"));

    private static string Trend(IEnumerable<Sampled> samples, Func<Sampled, double> figure, string unit) =>
        $"{string.Join(", ", Checker.Thirds(samples, figure).Select(median => $"{median:F0}"))} {unit} "
        + $"(at most {samples.Max(figure):F0})";
}
