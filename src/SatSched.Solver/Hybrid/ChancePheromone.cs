using SatSched.Solver.Model;
using SatSched.Solver.Searching;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// The colony's memory, a byte for each chance. Pheromone from good schedules makes a chance more attractive, and any
/// at all keeps it in every <see cref="AntWindow"/>.
/// </summary>
internal sealed class ChancePheromone(Problem problem)
{
    // Enough to keep a chance in the window, and too little to attract.
    private const byte Trace = 1;

    private readonly Packed<byte>?[] _packed = new Packed<byte>?[problem.Limits.Length];
    private byte[] _levels = new byte[problem.ChanceCount];

    /// <summary>A satellite's levels, track after track, as <see cref="SparseBytes"/>.</summary>
    public Packed<byte> Of(int satellite) => _packed[satellite] ??=
        SparseBytes.Pack(_levels.AsSpan(problem.TracksOf[satellite][0].FirstChance, problem.ChanceCountOf[satellite]));

    /// <summary>Halves every level, down to a trace.</summary>
    public void Evaporate()
    {
        Array.Clear(_packed);
        foreach (ref byte level in _levels.AsSpan())
        {
            level -= (byte)(level / 2);
        }
    }

    /// <summary>
    /// Adds a share of the full level, and at least a trace, to every chance that the strips capture.
    /// </summary>
    public void Deposit(IEnumerable<Strip> strips, double share)
    {
        var captured = new List<int>();
        foreach (var strip in strips)
        {
            var track = problem.Tracks[strip.Track];
            _packed[track.Satellite] = null;
            captured.Clear();
            track.AppendCaptured(strip, captured);
            foreach (int chance in captured)
            {
                ref byte level = ref _levels[track.FirstChance + chance];
                level = (byte)Math.Clamp(level + (share * byte.MaxValue), Trace, byte.MaxValue);
            }
        }
    }

    /// <summary>
    /// The forced perturbation of one track: what attracted there stays in the window, and attracts no more.
    /// </summary>
    public void Reset(Track track)
    {
        _packed[track.Satellite] = null;
        foreach (ref byte level in _levels.AsSpan(track.FirstChance, track.Chances.Length))
        {
            level = Math.Min(level, Trace);
        }
    }

    public void Save(BinaryWriter writer) => writer.WriteArray<byte>(_levels);

    public void Restore(BinaryReader reader) => _levels = reader.ReadArray<byte>();
}
