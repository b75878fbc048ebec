using System.Net;
using SatSched.Faults.Clients;
using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>Nodes that try to join, and must not take part.</summary>
internal static class Strangers
{
    public static async Task<string> WrongCertificateAsync(Trial trial) => await TurnAwayAsync(
        trial, await Certificates.ForeignFlagsAsync(), trial.Bed.Coordinators, "Refused the peer");

    public static Task<string> NoCertificateAsync(Trial trial) =>
        TurnAwayAsync(trial, "--insecure", [trial.Bed.Stranger], "Couldn't join seed nodes");

    /// <summary>It may join, as in an upgrade, but gets no work and tells its clients why it cannot serve.</summary>
    public static async Task<string> OtherProtocolAsync(Trial trial)
    {
        var (stranger, release) = (trial.Bed.Stranger, await Rollouts.OtherReleaseAsync(trial.Bed));
        await StartAsync(trial, release, Certificates.Flags, [stranger], "Standing by");
        await trial.ReadyAsync(stranger);
        var reply = await trial.Api.TryAsync(stranger, new Request(HttpMethod.Get, "/v1/jobs"));
        trial.Expect(
            reply is { Status: HttpStatusCode.ServiceUnavailable } && reply.Text.Contains("speaks protocol"),
            $"a node of another protocol answered {reply?.Status} {reply?.Text}");
        string job = await trial.ProbeAsync();
        trial.Expect(trial.Bed.StartOf(job)?.Leader != stranger, "a node of another protocol was given a job");
        await ProcessFaults.LeaveAsync(trial, stranger);
        return stranger.Name;
    }

    private static async Task<string> TurnAwayAsync(Trial trial, string flags, Node[] witnesses, string complaint)
    {
        var stranger = trial.Bed.Stranger;
        await StartAsync(trial, trial.Bed.Release, flags, witnesses, complaint);
        var cluster = await trial.Api.GetAsync("/v1/cluster");
        trial.Expect(!cluster.Text.Contains(stranger.Member), $"a node with {flags} was let in");
        await stranger.KillAsync();
        return stranger.Name;
    }

    /// <summary>Returns once a witness has logged the complaint.</summary>
    private static async Task StartAsync(Trial trial, Build build, string flags, Node[] witnesses, string complaint)
    {
        var heard = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        Array.ForEach(witnesses, node => node.Logged += Listen);
        var stranger = trial.Bed.Stranger;
        stranger.Command = () => trial.Bed.CommandFor(stranger, build, $"--roles worker --threads 1 {flags}");
        _ = stranger.RunOnceAsync();
        await Wait.ForAsync($"a node logs '{complaint}'", heard.Task);
        Array.ForEach(witnesses, node => node.Logged -= Listen);

        void Listen(string line) => _ = line.Contains(complaint) && heard.TrySetResult(true);
    }
}
