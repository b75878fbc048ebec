using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Text;
using SatSched.Server.Api;
using SatSched.Solver;

namespace SatSched.Server;

/// <summary>Checks the parts of a request before the cluster sees them. Each method returns what it passed.</summary>
internal static class Requests
{
    private const int UsualPerPage = 100;

    public static string Hash(string hash) => InstanceHash.IsWellFormed(hash)
        ? hash
        : throw new InputException(null, "instance", $"{Excerpt.Of(hash)} is not a SHA-256 in lower-case hex");

    /// <summary>Without a key, each request counts as new.</summary>
    public static string Key(string? key) => key switch
    {
        null => Guid.NewGuid().ToString("N"),
        { Length: <= Routes.LongestName } when Routes.FitsHeader(key) => key,
        _ => throw new InputException(
            null, Routes.KeyHeader, $"use 1 to {Routes.LongestName} ASCII letters, digits and punctuation marks"),
    };

    public static PageRequest Page(int? offset, int? limit)
    {
        Setting.Within("offset", offset, 0, int.MaxValue);
        Setting.Within("limit", limit, 1, Routes.MostPerPage);
        return new PageRequest(offset ?? 0, limit ?? UsualPerPage);
    }

    public static JobState? State(string? word)
    {
        var states = Enum.GetValues<JobState>().ToDictionary(state => state.Word());
        return word is null ? null
            : states.TryGetValue(word, out var state) ? state
            : throw new InputException(null, "state", $"must be one of {string.Join(", ", states.Keys)}");
    }

    public static string Address(MemberAddress member) => Addresses.IsHostAndPort(member.Address)
        ? member.Address
        : throw new InputException(null, "address", $"must be HOST:PORT, not {Excerpt.Of(member.Address)}");

    public static TimeSpan Age(PruneRequest prune)
    {
        Setting.Within("olderThan", prune.OlderThan.TotalSeconds, 0, PruneRequest.OldestAge.TotalSeconds);
        return prune.OlderThan;
    }

    public static JobRequest Job(JobRequest job)
    {
        Hash(job.Instance);
        Name(job.Name);
        job.Options.Validate();
        return job;
    }

    public static BatchRequest Batch(BatchRequest batch, int mostJobs)
    {
        Name(batch.Name);
        if (batch.Flags?.Length > Routes.LongestFlags)
        {
            throw new InputException(null, "flags", $"must have at most {Routes.LongestFlags:N0} characters");
        }

        if (batch.Jobs.IsDefaultOrEmpty)
        {
            throw new InputException(null, "jobs", "a batch needs at least one");
        }

        if (batch.Jobs.Length > mostJobs)
        {
            throw new RefusalException(
                Refusal.TooLarge,
                $"the batch has {batch.Jobs.Length:N0} jobs, and this node's limit is {mostJobs:N0} (--max-batch)");
        }

        foreach (var (index, job) in batch.Jobs.Index())
        {
            try
            {
                Job(job ?? throw new InputException(null, null, "it is null"));
            }
            catch (InputException fault)
            {
                throw new InputException(null, $"jobs[{index}]", fault.Message);
            }
        }

        return batch;
    }

    private static void Name(string name)
    {
        if (name.Length is 0 or > Routes.LongestName)
        {
            throw new InputException(null, "name", $"must have 1 to {Routes.LongestName} characters");
        }
    }
}
