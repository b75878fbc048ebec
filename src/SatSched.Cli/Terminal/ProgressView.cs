using SatSched.Actors;
using Spectre.Console;

namespace SatSched.Cli.Terminal;

/// <summary>A search's progress on standard error: one live line on a terminal, and a short log elsewhere.</summary>
internal static class ProgressView
{
    public static Task<T> ShowAsync<T>(Func<IProgress<SearchProgress>, Task<T>> search) =>
        Screen.IsTerminal(Console.Error) ? ShowLiveAsync(search) : search(new Log(Notice.Line));

    public static string Describe(SearchProgress progress) =>
        $"{progress.Seconds:0.0} s, iteration {progress.Iterations:N0}: "
        + $"profit {Figures.Standing(progress.Profit, progress.UpperBound)}";

    /// <summary>A log has a line a second at first, and thins out to one a minute.</summary>
    public static double NextLineDue(double seconds) => seconds + Math.Clamp(seconds / 4, 1, 60);

    private static Task<T> ShowLiveAsync<T>(Func<IProgress<SearchProgress>, Task<T>> search) =>
        Screen.Of(Console.Error).Status().StartAsync("starting", status => search(new LiveLine(status)));

    private sealed class LiveLine(StatusContext status) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => status.Status = Describe(value);
    }

    internal sealed class Log(Action<string> write) : IProgress<SearchProgress>
    {
        private double _dueS = 1;

        public void Report(SearchProgress value)
        {
            if (value.Seconds >= _dueS)
            {
                _dueS = NextLineDue(value.Seconds);
                write(Describe(value));
            }
        }
    }
}
