using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using SatSched.Cli.Terminal;

namespace SatSched.Cli.Node;

/// <summary>A node's log: one line an event, on standard error.</summary>
internal static partial class NodeLog
{
    public static void Configure(ILoggingBuilder logging, NodeSetup setup)
    {
        var format = setup.LogFormat ?? (Screen.IsTerminal(Console.Error) ? LogFormat.Text : LogFormat.Json);
        logging.Services.AddSingleton<ConsoleFormatter>(new LogLines(format));
        logging.AddConsole(options =>
        {
            options.FormatterName = nameof(LogLines);
            options.LogToStandardErrorThreshold = LogLevel.Trace;
        });
        logging.SetMinimumLevel(setup.LogLevel);

        // Below this level the web server logs every probe, and may quote a malformed request with its token.
        logging.AddFilter("Microsoft", level => level >= LogLevel.Warning && level >= setup.LogLevel);

        // A failed start is reported once, in plain words, by the command.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
    }

    [LoggerMessage(LogLevel.Information, "Serving the API at {Url}")]
    public static partial void Serving(this ILogger log, string url);

    [LoggerMessage(LogLevel.Warning, "Insecure: {Risk}")]
    public static partial void Insecure(this ILogger log, string risk);

    [LoggerMessage(LogLevel.Critical, "Stopped: {Cause}")]
    public static partial void Stopped(this ILogger log, string cause);

    [LoggerMessage(LogLevel.Critical, "This node has not stopped within {Seconds} s, and is ended by force")]
    public static partial void Overdue(this ILogger log, int seconds);
}
