using System.Diagnostics;
using SatSched.TestSupport;

namespace SatSched.Faults.Rig;

/// <summary>
/// The harness runs itself again in namespaces of its own, which takes no privilege. There it has no route to any other
/// host, and whatever it starts or mounts ends with it.
/// </summary>
internal static class Sandbox
{
    /// <summary>In memory, and seen by no process outside.</summary>
    public const string Scratch = "/run";

    private const string Marker = "SATSCHED_FAULTS_SANDBOX";

    public static bool IsInside => Environment.GetEnvironmentVariable(Marker) is not null;

    public static async Task<int> RunAsync(string[] arguments)
    {
        // The shell is process 1, and reaps what the database leaves behind.
        string[] command =
        [
            "--map-root-user", "--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc",
            "sh", "-c", "\"$@\"; exit $?", "sh", Tool.Dotnet, typeof(Sandbox).Assembly.Location, .. arguments,
        ];
        using var inner = Process.Start(new ProcessStartInfo("unshare", command)
        {
            RedirectStandardInput = true,
            Environment = { [Marker] = "1" },
        })!;
        await inner.WaitForExitAsync();
        return inner.ExitCode;
    }

    public static Task FurnishAsync()
    {
        // The input closes when the outer process ends, however that comes about.
        new Thread(() =>
        {
            Console.In.ReadToEnd();
            Environment.Exit(1);
        })
        { IsBackground = true }.Start();
        return ShellAsync($"mount -t tmpfs scratch {Scratch}");
    }

    public static async Task ShellAsync(string script, params string[] arguments) =>
        (await Tool.RunAsync("/", ["sh", "-ec", script, "sh", .. arguments])).Succeeded();
}
