using System.Runtime.InteropServices;

/// <summary>
/// Makes a node's shutdown hang, by taking every thread of its pool at SIGTERM. The runtime looks for this name, with
/// no namespace, in the assembly that DOTNET_STARTUP_HOOKS names.
/// </summary>
internal static class StartupHook
{
    private static PosixSignalRegistration? _registration;

    public static void Initialize() => _registration ??= PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ =>
    {
        ThreadPool.SetMinThreads(1, 1);
        ThreadPool.SetMaxThreads(1, 1);
        for (int thread = 0; thread < 1000; thread++)
        {
            ThreadPool.QueueUserWorkItem(_ => Thread.Sleep(Timeout.Infinite));
        }
    });
}
