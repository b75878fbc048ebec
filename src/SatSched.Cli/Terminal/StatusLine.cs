using System.Diagnostics;
using Spectre.Console;

namespace SatSched.Cli.Terminal;

/// <summary>How work elsewhere stands: one live line on a terminal, and otherwise a log of the changes.</summary>
internal static class StatusLine
{
    public static Task<T> ShowAsync<T>(Func<Action<string>, Task<T>> watch)
    {
        if (Screen.IsTerminal(Console.Error))
        {
            return Screen.Of(Console.Error).Status()
                .StartAsync("asking", status => watch(text => status.Status = Markup.Escape(Printable.Of(text))));
        }

        var clock = Stopwatch.StartNew();
        var (last, dueS) = ("", 0.0);
        return watch(text =>
        {
            if (text != last && clock.Elapsed.TotalSeconds >= dueS)
            {
                (last, dueS) = (text, ProgressView.NextLineDue(clock.Elapsed.TotalSeconds));
                Notice.Line(text);
            }
        });
    }
}
