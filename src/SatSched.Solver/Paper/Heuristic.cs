using SatSched.Core;

namespace SatSched.Solver.Paper;

/// <summary>
/// A successor's eta^beta, where eta = effective data ratio * exp(-loss / scale). The loss is by how much its
/// <see cref="Outlook"/> falls short of the best allowed successor's.
/// </summary>
internal sealed class Heuristic(AntSettings settings)
{
    /// <summary>Of the typical priority.</summary>
    private const double ScaleShare = 0.1;

    private const double MostScales = 5;
    private const int Steps = 256;

    private readonly double[] _falloff =
        [.. Enumerable.Range(0, Steps + 1).Select(n => PortableMath.Exp(-settings.Beta * MostScales * n / Steps))];

    /// <summary>A task that loses more would weigh next to nothing, and is not looked at.</summary>
    public double MostLoss { get; } = MostScales * ScaleShare * settings.TypicalPriority;

    public double EtaToBeta(in MergedTask task, double loss) => _falloff[(int)(loss / MostLoss * Steps)]
        * (task.Count == 1 ? 1 : PortableMath.Pow(task.EffectiveDataRatio, settings.Beta));
}
