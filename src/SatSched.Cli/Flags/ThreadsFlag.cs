using System.CommandLine;
using SatSched.Actors;
using SatSched.Solver;

namespace SatSched.Cli.Flags;

internal sealed class ThreadsFlag
{
    public Option<int> Option { get; } =
        Flag.Number<int>("--threads", "How many threads work. The result is the same. [default: one a core]");

    public int Read(ParseResult parsed)
    {
        var threads = parsed.IsGiven(Option) ? parsed.GetValue(Option) : Environment.ProcessorCount;
        Setting.Within(Option.Name, threads, 1, Dispatchers.MostThreads);
        return threads;
    }
}
