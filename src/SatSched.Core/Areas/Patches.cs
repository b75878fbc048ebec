using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Areas;

/// <summary>Places in a tree of compact patches, so that those near a point are found without the rest.</summary>
internal sealed class Patches
{
    public const int MostInLeaf = 256;

    private readonly Node _root;

    /// <param name="ups">At least one. They are put in another order.</param>
    /// <param name="mostInLeaf">Small leaves take longer to make, and pay only if the tree is asked often.</param>
    public Patches(Vector[] ups, int mostInLeaf = MostInLeaf) =>
        (Ups, _root) = (ups, Split(ups, mostInLeaf, 0, ups.Length));

    /// <summary>Local verticals, patch after patch.</summary>
    public Vector[] Ups { get; }

    public Cap Cap => _root.Cap;

    /// <summary>Runs that hold every place within the cap, and some beyond it.</summary>
    public List<Range> Near(Cap cap)
    {
        List<Range> runs = [];
        Gather(_root, node => node.Cap.Meets(cap), node => node.Low is null, runs);
        return runs;
    }

    /// <summary>Runs that together hold every place once, each within this angle of its middle if it can be.</summary>
    public List<Range> NoWiderThan(double radians)
    {
        List<Range> runs = [];
        Gather(_root, _ => true, node => node.Low is null || node.Cap.Radians <= radians, runs);
        return runs;
    }

    private static void Gather(Node node, Predicate<Node> isWanted, Predicate<Node> isRun, List<Range> runs)
    {
        if (isWanted(node))
        {
            if (isRun(node))
            {
                runs.Add(node.Run);
                return;
            }

            Gather(node.Low!, isWanted, isRun, runs);
            Gather(node.High!, isWanted, isRun, runs);
        }
    }

    /// <summary>Halves the places across the direction in which they spread most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Node Split(Vector[] ups, int mostInLeaf, int from, int until)
    {
        var own = ups.AsSpan(from..until);
        var cap = Cap.Around(own);
        if (own.Length <= mostInLeaf)
        {
            return new(from..until, cap, null, null);
        }

        var across = default(Vector);
        foreach (var up in own)
        {
            across = (up - cap.Centre).Dot(up - cap.Centre) > across.Dot(across) ? up - cap.Centre : across;
        }

        int low = 0;
        double sum = 0;
        foreach (var up in own)
        {
            sum += across.Dot(up);
        }

        double middle = sum / own.Length;
        for (int index = 0; index < own.Length; index++)
        {
            if (across.Dot(own[index]) < middle)
            {
                (own[low], own[index]) = (own[index], own[low]);
                low++;
            }
        }

        low = low == 0 || low == own.Length ? own.Length / 2 : low;
        return new(
            from..until, cap, Split(ups, mostInLeaf, from, from + low), Split(ups, mostInLeaf, from + low, until));
    }

    private sealed record Node(Range Run, Cap Cap, Node? Low, Node? High);
}
