using System.Runtime.InteropServices;
using SatSched.Solver.Model;

namespace SatSched.Solver.Rolling.Paths;

/// <summary>The path programme's answer. It is overwritten by the next one.</summary>
internal sealed class BestPath
{
    private readonly List<int> _members = [];
    private readonly List<int> _stripEnds = [];

    public PathUse Use { get; set; }

    public int Strips => _stripEnds.Count;

    /// <summary>The windows captured, strip by strip.</summary>
    public ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(_members);

    /// <summary>A strip's windows in order of start. Strips are numbered from the last in time.</summary>
    public ReadOnlySpan<int> MembersOf(int strip) =>
        Members[(strip == 0 ? 0 : _stripEnds[strip - 1]).._stripEnds[strip]];

    public void Clear()
    {
        _members.Clear();
        _stripEnds.Clear();
        Use = default;
    }

    public void Add(int window) => _members.Add(window);

    public void EndStrip() => _stripEnds.Add(_members.Count);
}
