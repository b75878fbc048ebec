using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core.Geometry;

namespace SatSched.Core.Worth;

/// <summary>Cloud over the Earth. A place has that of the nearest forecast place, or of the first in a tie.</summary>
internal sealed class CloudForecast
{
    /// <summary>A place with no forecast so near counts as clear.</summary>
    public const double ReachKm = 300;

    /// <summary>Squared chords that differ by less than this are a tie.</summary>
    private const double Rounding = 1e-16;

    private static readonly double ReachSquared =
        PortableMath.Square(2 * PortableMath.Sin(ReachKm / GroundPath.SphereKm / 2));

    // A k-d tree: the middle of each run divides it, along the three axes in turn.
    private readonly (Vector Up, int Place)[] _tree;

    public CloudForecast(ImmutableArray<CloudSeries> places)
    {
        (Places, _tree) = (places, [.. places.Select((each, place) => (Site.At(each.LatDeg, each.LonDeg).Up, place))]);
        Arrange(_tree, new double[_tree.Length], 0);
    }

    public ImmutableArray<CloudSeries> Places { get; }

    /// <summary>The series that holds for a local vertical. Null if none is within reach.</summary>
    public CloudSeries? Over(in Vector up)
    {
        (double Squared, int Place) best = (ReachSquared, int.MaxValue);
        Search(_tree, 0, up, ref best);
        return best.Place < Places.Length ? Places[best.Place] : null;
    }

    /// <summary>Marks at least each place whose series holds anywhere within so far of a local vertical.</summary>
    public void MarkNearest(in Vector up, double withinKm, bool[] marks)
    {
        // Chords obey the triangle inequality, and are no longer than their arcs.
        double within = withinKm / GroundPath.SphereKm, reach = Math.Sqrt(ReachSquared) + within;
        (double Squared, int Place) best = (reach * reach, int.MaxValue);
        Search(_tree, 0, up, ref best);
        if (best.Place < Places.Length)
        {
            Mark(_tree, 0, up, Math.Min(Math.Sqrt(best.Squared) + (2 * within), reach) + Math.Sqrt(Rounding), marks);
        }
    }

    private static void Mark(
        ReadOnlySpan<(Vector Up, int Place)> run, int depth, in Vector up, double chord, bool[] marks)
    {
        if (run.IsEmpty)
        {
            return;
        }

        int middle = run.Length / 2;
        var away = up - run[middle].Up;
        marks[run[middle].Place] |= away.Length <= chord;
        Mark(Along(away, depth) <= chord ? run[..middle] : [], depth + 1, up, chord, marks);
        Mark(Along(away, depth) >= -chord ? run[(middle + 1)..] : [], depth + 1, up, chord, marks);
    }

    private static double Along(in Vector up, int depth) => (depth % 3) switch { 0 => up.X, 1 => up.Y, _ => up.Z };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Arrange(Span<(Vector Up, int Place)> run, double[] keys, int depth)
    {
        if (run.Length > 1)
        {
            for (int index = 0; index < run.Length; index++)
            {
                keys[index] = Along(run[index].Up, depth);
            }

            keys.AsSpan(0, run.Length).Sort(run);
            Arrange(run[..(run.Length / 2)], keys, depth + 1);
            Arrange(run[((run.Length / 2) + 1)..], keys, depth + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Search(
        ReadOnlySpan<(Vector Up, int Place)> run, int depth, in Vector up, ref (double Squared, int Place) best)
    {
        if (run.IsEmpty)
        {
            return;
        }

        int middle = run.Length / 2;
        var (away, place) = (up - run[middle].Up, run[middle].Place);
        double squared = away.Dot(away), beyond = Along(away, depth);
        if (squared < best.Squared - Rounding || (squared <= best.Squared + Rounding && place < best.Place))
        {
            best = (squared, place);
        }

        Search(beyond < 0 ? run[..middle] : run[(middle + 1)..], depth + 1, up, ref best);
        if (beyond * beyond <= best.Squared + Rounding)
        {
            Search(beyond < 0 ? run[(middle + 1)..] : run[..middle], depth + 1, up, ref best);
        }
    }
}
