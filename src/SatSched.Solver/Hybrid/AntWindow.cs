using System.Runtime.CompilerServices;
using SatSched.Solver.Searching;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// The few of a satellite's chances that an ant looks at when it does not scout: those with any pheromone, and those
/// that lay on one of its recent paths. Chances are numbered track after track.
/// </summary>
internal sealed class AntWindow
{
    private const byte RecentSweeps = 10;

    private byte[] _levels = [];
    private byte[] _sweepsLeft = [];
    private int _chances;

    public ReadOnlySpan<byte> Levels => _levels.AsSpan(0, _chances);

    /// <summary>By chance, for how many more sweeps a path keeps it in the window.</summary>
    public ReadOnlySpan<byte> SweepsLeft => _sweepsLeft.AsSpan(0, _chances);

    public void Open(ConstructionOrder order, int chances)
    {
        if (_levels.Length < chances)
        {
            (_levels, _sweepsLeft) = (new byte[chances], new byte[chances]);
        }

        _chances = chances;
        SparseBytes.Unpack(order.Pheromone, _levels.AsSpan(0, chances));
        SparseBytes.Unpack(order.Recent, _sweepsLeft.AsSpan(0, chances));
    }

    /// <summary>Notes a chance that lies on a path of this sweep.</summary>
    public void Refresh(int chance) => _sweepsLeft[chance] = RecentSweeps + 1;

    /// <summary>The recent chances for the next sweep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Packed<byte> Close()
    {
        var sweepsLeft = _sweepsLeft.AsSpan(0, _chances);
        foreach (ref byte left in sweepsLeft)
        {
            left -= Math.Min(left, (byte)1);
        }

        return SparseBytes.Pack(sweepsLeft);
    }
}
