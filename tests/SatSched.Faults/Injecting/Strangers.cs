using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>Nodes that try to join, and must not.</summary>
internal static class Strangers
{
    private const string OtherBuild = $"{Sandbox.Scratch}/other-build";

    public static Task<string> WrongCertificateAsync(Trial trial) =>
        TurnAwayAsync(trial, Testbed.TlsFlags("foreign"), trial.Bed.Coordinators, "Refused the peer");

    public static Task<string> NoCertificateAsync(Trial trial) =>
        TurnAwayAsync(trial, "--insecure", [trial.Bed.Stranger], "Couldn't join seed nodes");

    public static async Task<string> OtherProtocolAsync(Trial trial)
    {
        await MakeOtherBuildAsync(trial.Bed.Product);
        var stranger = trial.Bed.Stranger;
        await StartAsync(trial, OtherBuild, Testbed.TlsFlags("cluster"), [stranger], "run one release on all nodes");
        int code = await Wait.ForAsync("the node of another protocol exits", stranger.Exit);
        trial.Expect(code == 1, $"a node of another protocol exited with {code}");
        return stranger.Name;
    }

    private static async Task<string> TurnAwayAsync(Trial trial, string flags, Node[] witnesses, string complaint)
    {
        var stranger = trial.Bed.Stranger;
        await StartAsync(trial, trial.Bed.Product, flags, witnesses, complaint);
        var cluster = await trial.Api.GetAsync("/v1/cluster");
        trial.Expect(!cluster.Text.Contains(stranger.Member), $"a node with {flags} was let in");
        await stranger.KillAsync();
        return stranger.Name;
    }

    /// <summary>Returns once a witness has logged the complaint.</summary>
    private static async Task StartAsync(Trial trial, string build, string flags, Node[] witnesses, string complaint)
    {
        var heard = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        Array.ForEach(witnesses, node => node.Logged += Listen);
        var stranger = trial.Bed.Stranger;
        stranger.Command = trial.Bed.CommandFor(stranger, build, $"--roles worker --threads 1 {flags}");
        _ = stranger.RunOnceAsync();
        await Wait.ForAsync($"a node logs '{complaint}'", heard.Task);
        Array.ForEach(witnesses, node => node.Logged -= Listen);

        void Listen(string line) => _ = line.Contains(complaint) && heard.TrySetResult(true);
    }

    /// <summary>A copy of the product in which one field of one message has another name.</summary>
    private static async Task MakeOtherBuildAsync(string product)
    {
        if (!Directory.Exists(OtherBuild))
        {
            await Sandbox.ShellAsync($"cp -r \"$1\" {OtherBuild}", product);
            string assembly = Path.Combine(OtherBuild, "SatSched.Cluster.dll");
            byte[] bytes = await File.ReadAllBytesAsync(assembly);
            "<WasLeavin>"u8.CopyTo(bytes.AsSpan(bytes.AsSpan().IndexOf("<IsLeaving>k__BackingField"u8)));
            await File.WriteAllBytesAsync(assembly, bytes);
        }
    }
}
