using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Areas;

/// <summary>Places sorted into a tree of compact patches, so that those near a point are found without the rest.</summary>
internal sealed class Patches
{
    private const int MostInLeaf = 256;

    private readonly Node _root;

    /// <param name="ups">At least one. They are put in another order.</param>
    public Patches(Vector[] ups) => (Ups, _root) = (ups, Split(ups, new double[ups.Length], 0, ups.Length));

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
    private static Node Split(Vector[] ups, double[] keys, int from, int until)
    {
        var own = ups.AsSpan(from..until);
        var cap = Cap.Around(own);
        if (own.Length <= MostInLeaf)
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
        for (int index = 0; index < own.Length; index++)
        {
            sum += keys[from + index] = across.Dot(own[index]);
        }

        double middle = sum / own.Length;
        for (int index = 0; index < own.Length; index++)
        {
            if (keys[from + index] < middle)
            {
                (own[low], own[index]) = (own[index], own[low]);
                low++;
            }
        }

        low = low == 0 || low == own.Length ? own.Length / 2 : low;
        return new(from..until, cap, Split(ups, keys, from, from + low), Split(ups, keys, from + low, until));
    }

    private sealed record Node(Range Run, Cap Cap, Node? Low, Node? High);
}
