using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Xunit;

namespace SatSched.TestSupport;

/// <summary>How a run of the tool ended.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit {ExitCode}: {Error}{Output}");
        return this;
    }

    /// <summary>Exit 2 with this cause, no result and no stack trace.</summary>
    public void Refused(string cause)
    {
        Assert.Contains(cause, Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        Assert.Equal((2, ""), (ExitCode, Output));
    }
}

/// <summary>The real tool as a process of its own.</summary>
internal sealed class Tool : IDisposable
{
    /// <summary>Only a hang takes this long.</summary>
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(5));
    private readonly StringBuilder _errorSoFar = new();
    private readonly Process _process;
    private readonly Task<string> _output;

    /// <param name="folder">The working folder.</param>
    /// <param name="command">A program and its arguments.</param>
    /// <param name="environment">Variables to set.</param>
    public Tool(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        _process = Process.Start(start)!;
        _output = _process.StandardOutput.ReadToEndAsync(_patience.Token);
    }

    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>For a run that is long by design: only a hang takes this long from now on.</summary>
    public void Allow(TimeSpan time) => _patience.CancelAfter(time);

    /// <summary>The command that runs the tool with these arguments, which are split at blanks.</summary>
    public static string[] Command(string arguments) =>
    [
        Dotnet,
        Path.Combine(AppContext.BaseDirectory, "satsched.dll"),
        .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries),
    ];

    public static Task<Outcome> RunAsync(
        ScratchFolder folder, string arguments, params (string Name, string Value)[] environment) =>
        RunAsync(folder.Root, Command(arguments), environment);

    public static async Task<Outcome> RunAsync(
        string folder, string[] command, params (string Name, string Value)[] environment)
    {
        using var tool = new Tool(folder, command, environment);
        return await tool.FinishAsync();
    }

    /// <summary>Reads standard error until a line meets the condition.</summary>
    public async Task WaitForAsync(Predicate<string> condition)
    {
        while (await _process.StandardError.ReadLineAsync(_patience.Token) is { } line)
        {
            _errorSoFar.AppendLine(line);
            if (condition(line))
            {
                return;
            }
        }

        Assert.Fail($"The tool ended early: {_errorSoFar}");
    }

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id}"]);
        await kill.WaitForExitAsync(_patience.Token);
    }

    /// <param name="hear">Gets each further line of standard error as it comes.</param>
    public async Task<Outcome> FinishAsync(Action<string>? hear = null)
    {
        while (await _process.StandardError.ReadLineAsync(_patience.Token) is { } line)
        {
            _errorSoFar.AppendLine(line);
            hear?.Invoke(line);
        }

        await _process.WaitForExitAsync(_patience.Token);
        return new Outcome(_process.ExitCode, await _output, _errorSoFar.ToString());
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
        _patience.Dispose();
    }
}
