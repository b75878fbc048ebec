using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SatSched.Solver.Model;

namespace SatSched.Solver.Paper;

/// <summary>
/// For each of a satellite's tasks, the most that a path from it on can earn, less the price of what it uses. The path
/// keeps to the transitions, but may overrun a limit or come back to a target.
/// </summary>
internal sealed class Outlook
{
    private float[] _from = [];
    private float[] _fromAnyOn = [];
    private float[] _perDeg = [];
    private TaskGraph _graph = null!;

    /// <summary>No later task has a better outlook than this.</summary>
    public float BestFrom(int task) => _fromAnyOn[task];

    /// <summary>That of a task, less the price of the slew to it.</summary>
    public float After(double rollDeg, int task) =>
        _from[task] - (_perDeg[task] * Math.Abs(_graph.RollsDeg[task] - (float)rollDeg));

    /// <param name="worths">By target.</param>
    /// <param name="captured">A task that repeats one of these is ruled out.</param>
    /// <param name="tariffs">By the satellite's orbit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(TaskGraph graph, ReadOnlySpan<float> worths, TargetSet captured, ReadOnlySpan<Tariff> tariffs)
    {
        var tasks = (_graph = graph).Tasks;
        if (_from.Length < graph.RollsDeg.Length)
        {
            (_from, _fromAnyOn, _perDeg) = (graph.Padded(), graph.Padded(), graph.Padded());
        }

        Array.Clear(_from, tasks.Length, Vector256<float>.Count);
        Array.Clear(_fromAnyOn, tasks.Length, Vector256<float>.Count);
        Array.Clear(_perDeg, tasks.Length, Vector256<float>.Count);
        for (int task = tasks.Length - 1; task >= 0; task--)
        {
            var strip = tasks[task].Strip;
            ref readonly var tariff = ref tariffs[strip.Orbit - graph.FirstOrbit];
            float gain = -(float)tariff.Of(strip.Seconds, 0, 1);
            foreach (int target in graph.TargetsOf(task))
            {
                gain += captured.Contains(target) ? 0 : worths[target];
            }

            _perDeg[task] = (float)tariff.PerDegree;
            _from[task] = graph.Repeats(task, captured) ? float.NegativeInfinity : gain + Onward(task);
            _fromAnyOn[task] = float.MaxNative(_from[task], _fromAnyOn[task + 1]);
        }
    }

    /// <summary>The tasks of the path that earns most.</summary>
    public IEnumerable<int> BestPath()
    {
        for (int task = _fromAnyOn[0] > 0 ? Array.IndexOf(_from, _fromAnyOn[0]) : -1; task >= 0;)
        {
            yield return task;
            var (best, most) = (-1, 0f);
            for (int next = _graph.FirstSettled[task]; _fromAnyOn[next] > most; next++)
            {
                float slewDeg = Math.Abs(_graph.RollsDeg[next] - _graph.RollsDeg[task]);
                float value = After(_graph.RollsDeg[task], next);
                bool isInTime = slewDeg <= _graph.StartsDeg[next] - _graph.EndsDeg[task];
                (best, most) = isInTime && value > most ? (next, value) : (best, most);
            }

            task = best;
        }
    }

    /// <summary>The best outlook of a task that can follow, or 0. It stops once no later one can be better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Onward(int task)
    {
        var graph = _graph;
        var (roll, end) = (Vector256.Create(graph.RollsDeg[task]), Vector256.Create(graph.EndsDeg[task]));
        var best = Vector256<float>.Zero;
        int next = graph.FirstSettled[task];
        for (; Vector256.LessThanAll(best, Vector256.Create(_fromAnyOn[next])); next += Vector256<float>.Count)
        {
            var slewDeg = Vector256.Abs(Vector256.Create(graph.RollsDeg, next) - roll);
            var value = Vector256.Create(_from, next) - (Vector256.Create(_perDeg, next) * slewDeg);
            var isInTime = Vector256.LessThanOrEqual(slewDeg, Vector256.Create(graph.StartsDeg, next) - end);
            best = Vector256.MaxNative(best, value & isInTime);
        }

        var half = Vector128.MaxNative(best.GetLower(), best.GetUpper());
        return float.MaxNative(float.MaxNative(half[0], half[1]), float.MaxNative(half[2], half[3]));
    }
}
