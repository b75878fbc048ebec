using SatSched.Solver.Model;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// The colony's memory, a byte for each window. Pheromone from good schedules makes a window more attractive, and any
/// at all keeps it in every <see cref="AntWindow"/>.
/// </summary>
internal sealed class WindowPheromone(Problem problem)
{
    // Enough to keep a window in the ant window, and too little to attract.
    private const byte Trace = 1;

    private readonly Packed<byte>?[] _packed = new Packed<byte>?[problem.Planners.Length];
    private readonly byte[][] _levels = [.. problem.WindowCountOf.Select(count => new byte[count])];

    /// <summary>A satellite's levels, orbit after orbit, as <see cref="SparseBytes"/>.</summary>
    public Packed<byte> Of(int satellite) => _packed[satellite] ??= SparseBytes.Pack(_levels[satellite]);

    /// <summary>Halves every level, down to a trace.</summary>
    public void Evaporate()
    {
        Array.Clear(_packed);
        foreach (byte[] levels in _levels)
        {
            foreach (ref byte level in levels.AsSpan())
            {
                level -= (byte)(level / 2);
            }
        }
    }

    /// <summary>Adds a share of the full level, and at least a trace, to every window that the plans use.</summary>
    public void Deposit(IReadOnlyList<SatellitePlan> plans, double share)
    {
        Array.Clear(_packed);
        var windows = new List<int>();
        foreach (var (satellite, plan) in plans.Index())
        {
            windows.Clear();
            problem.Planners[satellite].AppendWindows(plan, windows);
            foreach (int window in windows)
            {
                ref byte level = ref _levels[satellite][window];
                level = (byte)Math.Clamp(level + (share * byte.MaxValue), Trace, byte.MaxValue);
            }
        }
    }

    /// <summary>
    /// The forced perturbation of one orbit: what attracted there stays in the ant window, and attracts no more.
    /// </summary>
    public void Reset(Orbit orbit)
    {
        _packed[orbit.Satellite] = null;
        foreach (ref byte level in _levels[orbit.Satellite].AsSpan(orbit.FirstWindow, orbit.WindowCount))
        {
            level = Math.Min(level, Trace);
        }
    }

    public void Save(BinaryWriter writer) => Array.ForEach(_levels, writer.Write);

    public void Restore(BinaryReader reader) => Array.ForEach(_levels, levels => reader.ReadExactly(levels));
}
