using System.CommandLine;
using SatSched.Benchmarks.Running;
using SatSched.Core;

namespace SatSched.Benchmarks.Commands;

/// <summary>A command that runs solvers on instances, and skips the runs that its results file already holds.</summary>
internal abstract class JournalledCommand : BenchCommand
{
    private readonly string[] _family;
    private readonly Func<ParseResult, string[]> _instances;
    private readonly Func<ParseResult, string[]> _redo;
    private readonly Func<ParseResult, string?> _results;
    private readonly Func<ParseResult, int> _threads;

    protected JournalledCommand(string name, string description, string[] solvers, IEnumerable<string>? family = null)
        : base(name, description)
    {
        _family = [.. family ?? Family.Names];
        _instances = Operands(
            "INSTANCE",
            $"Instance files, or generated ones by name. [default: {string.Join(' ', _family)}]",
            ArgumentArity.ZeroOrMore);
        _results = FilePath("--results", $"Gains each run; those in it are not repeated. [default: {UsualResults}]");
        _redo = Some("--redo", "Repeat these even so, as after a change to the search.", solvers, []);
        _threads = Count("--threads", "For every solver.", 2);
    }

    private string UsualResults => $"artifacts/benchmarks/{Name}.jsonl";

    protected static async Task<Run[]> OverSeedsAsync(int seeds, Func<int, Task<Run>> run)
    {
        var runs = new Run[seeds];
        for (int seed = 1; seed <= seeds; seed++)
        {
            runs[seed - 1] = await run(seed);
        }

        return runs;
    }

    protected Bench OpenBench(ParseResult parsed) =>
        new(new Journal(_results(parsed) ?? UsualResults), _threads(parsed), _redo(parsed));

    /// <summary>Loaded one at a time.</summary>
    protected IEnumerable<Instance> InstancesOf(ParseResult parsed)
    {
        var names = new HashSet<string>();
        foreach (string source in _instances(parsed) is [_, ..] given ? given : _family)
        {
            var instance = Family.Load(source);
            yield return names.Add(instance.Name)
                ? instance
                : throw new InputException(source, null, "another instance has the same name");
        }
    }
}
