namespace SatSched.Faults.Checking;

/// <summary>
/// What restores rightly undid. Between the start of a backup and the end of its restore, clients were told things
/// that the backup does not hold. Those are void; all that they were told before or after still counts.
/// </summary>
internal sealed class Restores
{
    private const int NotFound = 404;
    private const int Conflict = 409;

    private readonly HashSet<Entry> _void = new(ReferenceEqualityComparer.Instance);

    public Restores(IReadOnlyList<Entry> history)
    {
        foreach (var restore in history.OfType<Restored>())
        {
            var kept = history.OfType<Written>().Where(row => row.Row <= restore.LastRow).ToList();
            var added = kept.SelectMany(row => row.Adds).ToHashSet();
            var ended = kept.SelectMany(row => row.Ends).ToHashSet();
            var since = history.Where(entry => entry.At >= restore.BackedUp).ToList();
            var between = since.Where(entry => (entry.Sent ?? entry.At) <= restore.At).ToList();

            var accepted = between.OfType<Accepted>().Where(each => !each.Jobs.Any(added.Contains)).ToList();
            var seen = between.OfType<Seen>().Where(each => !ended.Contains(each.Job)).ToList();
            var gone = accepted.SelectMany(each => each.Jobs.Append(each.Batch)).ToHashSet();
            var reopened = seen.Where(each => each.Ended is not null && added.Contains(each.Job))
                .Select(each => each.Job)
                .ToHashSet();
            var refused = since.OfType<Refused>().Where(refusal => refusal switch
            {
                { Status: NotFound } when refusal.Request.Split('/').Any(gone.Contains) => true,
                { Status: NotFound or Conflict } =>
                    refusal.Request.Split('/') is [.., var job, "result"] && reopened.Contains(job),
                _ => false,
            });
            _void.UnionWith([.. accepted, .. seen, .. refused]);
            Gone += accepted.SelectMany(each => each.Jobs).Distinct().Count();
            Reopened += reopened.Count;
        }
    }

    /// <summary>How many jobs were accepted after a backup, and so had to be submitted again.</summary>
    public int Gone { get; }

    /// <summary>How many that a backup holds as unfinished had been seen to end, and so ran again.</summary>
    public int Reopened { get; }

    public bool Counts(Entry entry) => !_void.Contains(entry);
}
