using System.Diagnostics;
using SatSched.Faults.Checking;

namespace SatSched.Faults.Rig;

/// <summary>A `satsched node` on a host of its own, with a supervisor that starts it again whenever it exits.</summary>
internal sealed class Node(string name, string? dnsName, string logFile, History history)
{
    private static readonly TimeSpan RestartPause = TimeSpan.FromMilliseconds(300);

    private Task _supervising = Task.CompletedTask;
    private Process? _process;
    private Process? _doomed;

    public event Action<string>? Logged;

    public string Name => name;

    public required string Address { get; set; }

    public bool IsNamed => dnsName is not null;

    /// <summary>By which other nodes call it.</summary>
    public string Host => dnsName ?? Address;

    /// <summary>As the cluster names it.</summary>
    public string Member => $"{Host}:4053";

    public int ProcessId => _process!.Id;

    /// <summary>Asked at each start.</summary>
    public Func<string[]> Command { get; set; } = () => [];

    /// <summary>Whether the supervisor keeps it running.</summary>
    public bool IsWanted { get; private set; }

    /// <summary>The exit code of the present process.</summary>
    public Task<int> Exit { get; private set; } = Task.FromResult(0);

    public void Start()
    {
        IsWanted = true;
        _supervising = _supervising.IsCompleted ? SuperviseAsync() : _supervising;
    }

    /// <summary>Starts it with no supervisor.</summary>
    public Task<int> RunOnceAsync() => Exit = RunAsync();

    public Task SignalAsync(string signal) =>
        Exit.IsCompleted ? Task.CompletedTask : Sandbox.ShellAsync($"kill -{signal} {ProcessId} || true");

    /// <summary>Notes that a fault is meant to end the present process.</summary>
    /// <returns>Its exit code.</returns>
    public Task<int> Doom()
    {
        _doomed = _process;
        return Exit;
    }

    /// <summary>As kill -9. The supervisor starts it again.</summary>
    public Task KillAsync()
    {
        var exit = Doom();
        _process?.Kill();
        return exit;
    }

    /// <summary>Ends it until the next <see cref="Start"/>.</summary>
    public async Task<int> StopAsync(string signal = "TERM")
    {
        IsWanted = false;
        await SignalAsync(signal);
        int code = await Wait.ForAsync($"{name} exits on SIG{signal}", Exit);
        await _supervising;
        return code;
    }

    public void Sample(string role)
    {
        if (!Exit.IsCompleted)
        {
            _process!.Refresh();
            history.Add(new Sampled(name, role, _process.WorkingSet64 / 1e6, _process.Threads.Count));
        }
    }

    public override string ToString() => name;

    private async Task SuperviseAsync()
    {
        while (IsWanted)
        {
            await RunOnceAsync();
            await Task.Delay(RestartPause);
        }
    }

    private async Task<int> RunAsync()
    {
        string[] command = [.. Network.Inside(name), .. Names.Inside(this), .. Command()];
        var process = _process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Sandbox.Scratch,
            RedirectStandardError = true,
        })!;

        // Reading a pipe blocks, and a dozen of those would starve the pool.
        await Task.Factory.StartNew(
            () => CopyLog(process), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await process.WaitForExitAsync();
        history.Add(new Exited(name, process.ExitCode, IsBystander: IsWanted && process != _doomed));
        return process.ExitCode;
    }

    private void CopyLog(Process process)
    {
        using var log = new StreamWriter(logFile, append: true) { AutoFlush = true };
        log.WriteLine($"==== process {process.Id}");
        while (process.StandardError.ReadLine() is { } line)
        {
            log.WriteLine(line);
            Logged?.Invoke(line);
        }
    }
}
