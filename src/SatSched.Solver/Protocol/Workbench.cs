using System.Collections.Concurrent;
using SatSched.Solver.Model;

namespace SatSched.Solver.Protocol;

/// <summary>What the workers of one search share within one process. All of it can be rebuilt. Thread-safe.</summary>
internal sealed class Workbench(Problem problem)
{
    private readonly ConcurrentDictionary<Type, Lazy<object>> _tables = new();
    private readonly ConcurrentDictionary<Type, ConcurrentBag<object>> _idleTools = new();

    public Problem Problem { get; } = problem;

    /// <summary>That of <see cref="Problem.Unsteered"/>.</summary>
    public Workbench Unsteered => Problem.Unsteered == Problem ? this : Table(own => new Workbench(own.Unsteered));

    /// <summary>The one table of this type, built on first use.</summary>
    public T Table<T>(Func<Problem, T> build)
        where T : class => (T)_tables.GetOrAdd(typeof(T), _ => new Lazy<object>(() => build(Problem))).Value;

    /// <summary>Lends a tool with scratch memory, so that memory grows with the threads and not the workers.</summary>
    public TResult WithTool<T, TResult>(Func<Workbench, T> build, Func<T, TResult> use)
        where T : class
    {
        var idle = _idleTools.GetOrAdd(typeof(T), _ => []);
        var tool = idle.TryTake(out object? spare) ? (T)spare : build(this);

        // A tool whose use threw may be in any state, and is not kept.
        var result = use(tool);
        idle.Add(tool);
        return result;
    }
}
