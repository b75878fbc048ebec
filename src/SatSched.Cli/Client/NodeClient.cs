using SatSched.Cli.Terminal;
using SatSched.Cluster.Operations;
using SatSched.Core;
using SatSched.Formats.Json;
using SatSched.Formats.Text;
using SatSched.Server.Api;
using SatSched.Solver;

namespace SatSched.Cli.Client;

/// <summary>One command's talk with a node: typed replies, pages, polling and uploads.</summary>
internal sealed class NodeClient(Connection connection, CancellationToken cancellation)
{
    private static readonly TimeSpan FirstPoll = TimeSpan.FromSeconds(0.05);
    private static readonly TimeSpan SlowestPoll = TimeSpan.FromSeconds(0.5);

    public bool HasSeveralNodes => connection.HasSeveralNodes;

    public Task<byte[]> SendAsync(Call call) => connection.SendAsync(call, cancellation);

    public async Task<T> AskAsync<T>(Call call) => connection.Parse<T>(await SendAsync(call));

    /// <summary>Reads page after page, until it has the most that is wanted or there are no more.</summary>
    /// <param name="path">Without a query.</param>
    /// <param name="most">How many are wanted.</param>
    /// <param name="filter">More of the query, such as "&amp;state=failed".</param>
    public async Task<Page<T>> ListAsync<T>(string path, int most = int.MaxValue, string filter = "")
    {
        List<T> items = [];
        while (true)
        {
            var limit = Math.Min(most - items.Count, Routes.MostPerPage);
            var page = await AskAsync<Page<T>>(Call.Get($"{path}?offset={items.Count}&limit={limit}{filter}"));
            items.AddRange(page.Items);
            if (page.Items.IsEmpty || items.Count >= Math.Min(most, page.Total))
            {
                return new Page<T>([.. items], page.Total);
            }
        }
    }

    /// <summary>Asks again and again, and returns the first answer that is final.</summary>
    public async Task<T> PollAsync<T>(string path, Predicate<T> isFinal, Action<T> meanwhile)
    {
        for (var pause = FirstPoll; ; pause = pause * 2 < SlowestPoll ? pause * 2 : SlowestPoll)
        {
            var answer = await AskAsync<T>(Call.Get(path));
            if (isFinal(answer))
            {
                return answer;
            }

            meanwhile(answer);
            await Task.Delay(pause, cancellation);
        }
    }

    /// <summary>Sends an instance file, unless the cluster has it already.</summary>
    /// <param name="file">Its path.</param>
    /// <param name="searches">Those that are to run on it.</param>
    /// <returns>Its hash, or null if the file is bad, which has then been reported.</returns>
    public Task<string?> UploadAsync(string file, IEnumerable<SearchOptions> searches) =>
        UploadAsync(file, _ => Read(file, searches));

    /// <summary>As above, for an instance that is made here.</summary>
    public async Task<string?> UploadAsync(string file, Func<CancellationToken, byte[]> make)
    {
        byte[] content;
        try
        {
            content = await Interruption.Abandonable(() => make(cancellation), cancellation);
        }
        catch (InputException fault)
        {
            Notice.Error(fault.Message);
            return null;
        }
        catch (OutOfMemoryException)
        {
            Notice.Error($"{file}: this machine ran out of memory reading it");
            return null;
        }

        var hash = InstanceHash.Of(content);
        var path = $"{Routes.Instances}/{hash}";
        try
        {
            if (!await ExistsAsync(path))
            {
                var receipt = await AskAsync<InstanceReceipt>(new Call(HttpMethod.Put, path) { Body = content });
                receipt.Warnings.ToList().ForEach(warning => Notice.Warning($"{file}: {warning}"));
            }

            return hash;
        }
        catch (RefusalException refusal) when (refusal.Reason is Refusal.Invalid or Refusal.TooLarge)
        {
            Notice.Error($"{file}: {refusal.Message}");
            return null;
        }
    }

    /// <summary>Checks the algorithms here, since a node would refuse the job only when its turn came.</summary>
    /// <exception cref="InputException">An algorithm does not model something that the instance uses.</exception>
    private static byte[] Read(string file, IEnumerable<SearchOptions> searches)
    {
        byte[] content = File.Exists(file) && new FileInfo(file).Length > TextFile.MaxBytes
            ? throw new InputException(file, null, "a job's instance may hold at most 2,000 MB; use solve for this")
            : TextFile.ReadBytes(file, TextFile.MaxBytes);

        // The others model everything, and reading a large instance takes a while.
        var papers = searches.Where(options => options.Algorithm is not (Algorithm.Hybrid or Algorithm.Greedy));
        if (papers.DistinctBy(options => options.Algorithm).ToList() is [_, ..] distinct)
        {
            // The node gives the warnings.
            var instance = InstanceFile.Read(content, file, warn: _ => { });
            try
            {
                distinct.ForEach(options => options.Validate(instance));
            }
            catch (InputException fault)
            {
                throw new InputException(file, null, fault.Message);
            }
        }

        return content;
    }

    private async Task<bool> ExistsAsync(string path)
    {
        try
        {
            await SendAsync(new Call(HttpMethod.Head, path));
            return true;
        }
        catch (RefusalException refusal) when (refusal.Reason == Refusal.NotFound)
        {
            return false;
        }
    }
}
