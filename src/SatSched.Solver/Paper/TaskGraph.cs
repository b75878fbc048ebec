using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Paper;

/// <summary>One satellite's tasks in order of start, laid out for the <see cref="Outlook"/>.</summary>
internal sealed class TaskGraph
{
    private readonly Problem _problem;
    private readonly int[] _targets;
    private readonly int[] _firstTarget;

    private TaskGraph(Problem problem, int satellite, bool merging)
    {
        (_problem, Tasks) = (problem, MultiTaskMerging.TasksOf(problem, satellite, merging));
        FirstOrbit = problem.Planners[satellite].Orbits[0].Index;
        var slew = problem.Rolling(satellite).Limits.Slew;
        (RollsDeg, StartsDeg) = (Padded(), Padded());
        (EndsDeg, FirstSettled) = (new float[Tasks.Length], new int[Tasks.Length]);
        double[] startsS = Array.ConvertAll(Tasks, task => task.Strip.StartS);
        List<int> targets = [];
        _firstTarget = new int[Tasks.Length + 1];
        foreach (var (index, task) in Tasks.Index())
        {
            var strip = task.Strip;
            RollsDeg[index] = (float)strip.RollDeg;
            StartsDeg[index] = (float)((strip.StartS - startsS[0]) * slew.RateDegPerS);
            EndsDeg[index] = (float)((strip.EndS + slew.SettleS - startsS[0]) * slew.RateDegPerS);
            int next = index + 1;
            while (next < Tasks.Length && startsS[next] < strip.EndS + slew.SettleS - Problem.Slack)
            {
                next++;
            }

            FirstSettled[index] = next;
            problem.OrbitOf(strip).AppendTargets(strip, targets);
            _firstTarget[index + 1] = targets.Count;
        }

        _targets = [.. targets];
    }

    public MergedTask[] Tasks { get; }

    public int FirstOrbit { get; }

    public float[] RollsDeg { get; }

    /// <summary>Times, as the degrees that the satellite could have slewed by then.</summary>
    public float[] StartsDeg { get; }

    /// <summary>The same for the ends, with the settling.</summary>
    public float[] EndsDeg { get; }

    /// <summary>By task, the first that starts once it has settled.</summary>
    public int[] FirstSettled { get; }

    /// <summary>A process merges the tasks of only those satellites that it is asked about.</summary>
    public static TaskGraph Of(Workbench bench, int satellite, bool merging) => bench
        .Table<Lazy<TaskGraph>[]>(problem =>
            [.. problem.Planners.Select((_, each) => new Lazy<TaskGraph>(() => new(problem, each, merging)))])
        [satellite].Value;

    /// <summary>Its members', and those of any other window that falls inside its strip.</summary>
    public ReadOnlySpan<int> TargetsOf(int task) => _targets.AsSpan(_firstTarget[task].._firstTarget[task + 1]);

    /// <summary>Whether the target of any of its members is captured.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Repeats(int task, TargetSet captured)
    {
        ref readonly var merged = ref Tasks[task];
        foreach (ref readonly var member in _problem.OrbitOf(merged.Strip).Windows.AsSpan(merged.First, merged.Count))
        {
            if (captured.Contains(member.Target))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>By task, with room for a vector to be read from any place.</summary>
    public float[] Padded() => new float[Tasks.Length + Vector256<float>.Count];
}
