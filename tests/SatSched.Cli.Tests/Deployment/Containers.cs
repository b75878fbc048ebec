namespace SatSched.Cli.Tests.Deployment;

/// <summary>Real processes of the tool in the place of containers of its image.</summary>
internal sealed class Containers(string folder) : IDisposable
{
    public List<RunningNode> Running { get; } = [];

    /// <summary>Starts nodes all at once, as an engine does.</summary>
    public async Task StartAsync(IEnumerable<Launch> launches)
    {
        var starts = launches.ToList()
            .ConvertAll(launch => RunningNode.StartAsync(folder, CommandOf(launch), launch.Variables));
        try
        {
            await Task.WhenAll(starts);
        }
        finally
        {
            Running.AddRange(starts.Where(start => start.IsCompletedSuccessfully).Select(start => start.Result));
        }
    }

    public async Task<Outcome> RunAsync(Launch launch) =>
        (await Tool.RunAsync(folder, CommandOf(launch), launch.Variables)).Succeeded();

    public void Dispose() => Running.ForEach(node => node.Dispose());

    private static string[] CommandOf(Launch launch) =>
        launch.Arguments is ["sh", ..] ? launch.Arguments : [.. Tool.Command(""), .. launch.Arguments];
}
