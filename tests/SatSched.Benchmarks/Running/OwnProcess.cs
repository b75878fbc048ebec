using System.Diagnostics;
using System.Text.Json;
using SatSched.Cli;
using SatSched.Core;

namespace SatSched.Benchmarks.Running;

/// <summary>Runs a command of this program in a process of its own, whose peak memory is then that command's.</summary>
internal static class OwnProcess
{
    /// <summary>This process's resident memory at its highest, in millions of bytes.</summary>
    public static double PeakMb()
    {
        using var self = Process.GetCurrentProcess();
        return self.PeakWorkingSet64 / 1e6;
    }

    /// <returns>What the command prints as JSON.</returns>
    /// <exception cref="InvalidOperationException">The process failed, and has said why on standard error.</exception>
    public static async Task<T> RunAsync<T>(string folder, string[] arguments)
    {
        string program = Path.Combine(AppContext.BaseDirectory, typeof(OwnProcess).Assembly.GetName().Name!);
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, WorkingDirectory = folder })!;
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        string run = $"the run '{string.Join(' ', arguments)}'";
        return process.ExitCode switch
        {
            ExitCode.Success => JsonSerializer.Deserialize<T>(output)!,
            ExitCode.BadInput => throw new InputException(folder, null, $"{run} refused its input"),
            var code => throw new InvalidOperationException($"In {folder}, {run} ended with code {code}."),
        };
    }
}
