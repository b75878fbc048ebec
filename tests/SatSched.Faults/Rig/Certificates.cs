using SatSched.TestSupport;

namespace SatSched.Faults.Rig;

/// <summary>The cluster's certificates, made and changed by the scripts that operators run.</summary>
internal static class Certificates
{
    private const string Folder = $"{Sandbox.Scratch}/secrets";
    private const string Foreign = $"{Sandbox.Scratch}/foreign";

    /// <summary>For a node that starts now. The authorities are those that k8s/secrets.sh would pick.</summary>
    public static string Flags =>
        FlagsFor(Folder, File.Exists($"{Folder}/cluster-ca.crt") ? "cluster-ca.crt" : "cluster.crt");

    public static Task MakeAsync() => RunAsync("make-secrets.sh", Folder);

    public static Task ChangeAsync(string step) => RunAsync("change-certificates.sh", Folder, step);

    /// <summary>For a node that trusts the cluster, but has a certificate from elsewhere.</summary>
    public static async Task<string> ForeignFlagsAsync()
    {
        await RunAsync("make-secrets.sh", Foreign);
        await Sandbox.ShellAsync($"cat {Foreign}/cluster.crt {Folder}/cluster.crt > {Foreign}/both.crt");
        return FlagsFor(Foreign, "both.crt");
    }

    private static string FlagsFor(string folder, string authorities) =>
        $"--cluster-cert {folder}/cluster.crt --cluster-key {folder}/cluster.key --cluster-ca {folder}/{authorities}";

    private static async Task RunAsync(string script, params string[] arguments) =>
        (await Tool.RunAsync(ReferenceData.Checkout, ["sh", $"docker/{script}", .. arguments])).Succeeded();
}
