using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace SatSched.Cli.Node;

/// <summary>
/// Ends the process if it is still there long after the node began to stop. The heap may be full by then, or the thread
/// pool stuck, so its threads are started with the node, and the way to the exit allocates nothing.
/// </summary>
internal static class ExitDeadline
{
    /// <summary>Room to finish requests, hand the jobs back and leave the cluster.</summary>
    private const int Seconds = 30;

    /// <summary>Asks once a second whether the node is stopping. The answer must need no memory.</summary>
    public static void Watch(Func<bool> isStopping, ILogger log)
    {
        // The log may block, so the exit does not wait for it.
        After(Seconds - 1, isStopping, () => Announce(log));
        After(Seconds, isStopping, PrepareExit());
    }

    private static void After(int seconds, Func<bool> hasBegun, Action act) => new Thread(() =>
    {
        while (!hasBegun())
        {
            Thread.Sleep(TimeSpan.FromSeconds(1));
        }

        Thread.Sleep(TimeSpan.FromSeconds(seconds));
        act();
    })
    { IsBackground = true, Name = "exit deadline" }.Start();

    private static void Announce(ILogger log)
    {
        try
        {
            log.Overdue(Seconds);
        }
        catch (Exception fault) when (fault is OutOfMemoryException or AggregateException)
        {
            // Then the exit code must do.
        }
    }

    /// <summary>The runtime's exit waits for handlers, and a container's first process cannot kill itself.</summary>
    private static Action PrepareExit()
    {
        if (OperatingSystem.IsWindows())
        {
            return () => Environment.Exit(ExitCode.Failed);
        }

        Marshal.Prelink(new Action<int>(ExitAtOnce).Method);
        return () => ExitAtOnce(ExitCode.Failed);
    }

    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void ExitAtOnce(int code);
}
