using System.Runtime.CompilerServices;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// The few of a satellite's windows that an ant looks at when it does not scout: those with any pheromone, and those
/// that lay on one of its recent paths. Windows are numbered orbit after orbit.
/// </summary>
internal sealed class AntWindow
{
    private const byte RecentSweeps = 10;

    private byte[] _levels = [];
    private byte[] _sweepsLeft = [];
    private int _windows;

    public ReadOnlySpan<byte> Levels => _levels.AsSpan(0, _windows);

    /// <summary>By window, for how many more sweeps a path keeps it in the ant window.</summary>
    public ReadOnlySpan<byte> SweepsLeft => _sweepsLeft.AsSpan(0, _windows);

    public void Open(ConstructionOrder order, int windows)
    {
        if (_levels.Length < windows)
        {
            (_levels, _sweepsLeft) = (new byte[windows], new byte[windows]);
        }

        _windows = windows;
        SparseBytes.Unpack(order.Pheromone, _levels.AsSpan(0, windows));
        SparseBytes.Unpack(order.Recent, _sweepsLeft.AsSpan(0, windows));
    }

    /// <summary>Notes a window that lies on a path of this sweep.</summary>
    public void Refresh(int window) => _sweepsLeft[window] = RecentSweeps + 1;

    /// <summary>The recent windows for the next sweep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Packed<byte> Close()
    {
        var sweepsLeft = _sweepsLeft.AsSpan(0, _windows);
        foreach (ref byte left in sweepsLeft)
        {
            left -= Math.Min(left, (byte)1);
        }

        return SparseBytes.Pack(sweepsLeft);
    }
}
