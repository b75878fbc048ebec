using SatSched.Solver.Protocol;

namespace SatSched.Solver.Model;

/// <summary>The targets that an ant has captured, a bit each.</summary>
internal readonly struct TargetSet
{
    private readonly ulong[] _words;

    public TargetSet(int targets) => _words = new ulong[(targets + 63) / 64];

    public TargetSet(Packed<ulong> packed) => _words = packed.Items.ToArray();

    public bool Contains(int target) => (_words[target >> 6] & (1UL << target)) != 0;

    /// <summary>False if it was there already.</summary>
    public bool Add(int target)
    {
        bool isNew = !Contains(target);
        _words[target >> 6] |= 1UL << target;
        return isNew;
    }

    public void Remove(int target) => _words[target >> 6] &= ~(1UL << target);

    public Packed<ulong> Pack() => new(_words);
}
