using SatSched.Cluster.Jobs;
using SatSched.Cluster.Storage;
using SatSched.Formats.Json;
using SatSched.Solver.Model;

namespace SatSched.Cluster.Running;

/// <summary>The instances that this node has lately used, so that each is fetched and read once. Thread-safe.</summary>
internal sealed class InstanceCache(InstanceFiles files)
{
    private const int MostInstances = 64;

    /// <summary>About 400 MB, and their files. The instance asked for last is kept whatever its size.</summary>
    private const long MostWindows = 2_000_000;

    /// <summary>The most recently used comes last.</summary>
    private readonly OrderedDictionary<StoredFile, Task<Problem>> _instances = [];

    /// <summary>Waits for a coordinator if there is none.</summary>
    public Task<Problem> GetAsync(InstanceSource source, CancellationToken cancellation) =>
        RegistryClient.RetryAsync(() => Fetch(source), cancellation);

    /// <summary>Tries once, unless the instance is here or on its way.</summary>
    public Task<Problem> Fetch(InstanceSource source)
    {
        lock (_instances)
        {
            var loading = _instances.Remove(source.File, out var held) && !held.IsFaulted ? held : LoadAsync(source);
            _instances.Add(source.File, loading);
            while (_instances.Count > MostInstances
                || (_instances.Count > 1 && _instances.Values.Sum(WindowsOf) > MostWindows))
            {
                _instances.RemoveAt(0);
            }

            files.Keep(_instances.Keys);
            return loading;
        }
    }

    private static long WindowsOf(Task<Problem> loading) =>
        loading.IsCompletedSuccessfully ? loading.Result.Instance.Windows.Length : 0;

    private async Task<Problem> LoadAsync(InstanceSource source)
    {
        byte[] content = await files.FetchAsync(source);

        // Any warning was given when the instance was uploaded.
        return await Task.Factory.StartNew(
            () => new Problem(InstanceFile.Read(content, name: null, warn: _ => { })),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }
}
