using SatSched.Faults.Checking;
using SatSched.Faults.Rig;

namespace SatSched.Faults.Injecting;

/// <summary>
/// Every node is replaced as Kubernetes does it: the coordinators from the last to the first and the workers beside
/// them, each at a new address, and the next as soon as the readiness probe passes.
/// </summary>
internal static class Rollouts
{
    public static async Task<string> RestartAsync(Trial trial)
    {
        await Task.WhenAll(
            ReplaceAsync(trial, trial.Bed.Coordinators.Reverse()),
            ReplaceAsync(trial, trial.Bed.Workers.Where(node => node.IsWanted).ToList()));
        return "all";
    }

    /// <summary>To the build under test, or from that to a copy with another protocol.</summary>
    public static async Task<string> UpgradeAsync(Trial trial)
    {
        var bed = trial.Bed;
        bed.Release = await OtherReleaseAsync(bed);
        await RestartAsync(trial);
        if (trial.Traffic.Cookbook.IsForEarlierRelease)
        {
            trial.History.Add(new Upgraded());
            await trial.Traffic.Cookbook.AddNewKindsAsync(bed.Product, trial.Client);
        }

        return "all";
    }

    /// <summary>The procedure of docs/deployment.md.</summary>
    public static async Task<string> ChangeCertificatesAsync(Trial trial)
    {
        foreach (string step in new[] { "trust", "switch", "retire" })
        {
            await Certificates.ChangeAsync(step);
            await RestartAsync(trial);
        }

        return "all";
    }

    /// <summary>One with another protocol than the cluster's.</summary>
    public static async Task<Build> OtherReleaseAsync(Testbed bed) =>
        bed.Release == bed.Product ? await bed.Product.WithOtherProtocolAsync() : bed.Product;

    private static async Task ReplaceAsync(Trial trial, IEnumerable<Node> nodes)
    {
        foreach (var node in nodes)
        {
            await ProcessFaults.LeaveAsync(trial, node);
            await Network.MoveAsync(node, trial.Bed.FreeAddress());
            Names.Publish(trial.Bed.Coordinators, node.IsNamed ? trial.Bed.Hosts : []);
            node.Start();
            await trial.ReadyAsync(node);
        }
    }
}
