using System.Runtime.InteropServices;
using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Solver.Agile;

/// <summary>A point to stare at for the sake of one target.</summary>
/// <param name="Neighbours">The other targets within half a swath of it.</param>
internal sealed record AimChoice(Aim Aim, Site Site, int[] Neighbours);

/// <summary>
/// Where satellites of one swath may stare for each target: at it, and at a few points beside it from which the swath
/// also holds neighbours that it otherwise would not.
/// </summary>
internal sealed class AimChoices
{
    private const int MostBeside = 2;

    /// <summary>Points beside a target are drawn from this many of its most valuable neighbours.</summary>
    private const int MostPaired = 12;

    /// <summary>Within a swath a stare lists at most this many neighbours, the most valuable.</summary>
    private const int MostListed = 200;

    private readonly Instance _instance;
    private readonly double _swathKm;
    private readonly Vector[] _ups;
    private readonly AimChoice[]?[] _choices;

    // Half a swath, and the grid's cells, as chords of the unit sphere.
    private readonly double _radius;
    private readonly double _cell;
    private readonly Dictionary<(long, long, long), List<int>> _cells = [];

    public AimChoices(Instance instance, double swathKm)
    {
        (_instance, _swathKm) = (instance, swathKm);
        (_ups, _choices) = (new Vector[instance.Targets.Length], new AimChoice[instance.Targets.Length][]);

        // Without a swath the bound is for every schedule, so it must know all that the rules' tolerance may merge.
        double reachKm = (swathKm / 2) + (0.999 * Verifier.GroundToleranceKm);
        _radius = 2 * PortableMath.Sin(reachKm / GroundPath.SphereKm / 2);
        _cell = 4 * _radius;
        foreach (var (index, target) in instance.Targets.Index())
        {
            if (target is { LatDeg: { } latDeg, LonDeg: { } lonDeg, Counts: true })
            {
                var up = _ups[index] = Site.At(latDeg, lonDeg).Up;
                var cell = (CellOf(up.X), CellOf(up.Y), CellOf(up.Z));
                (CollectionsMarshal.GetValueRefOrAddDefault(_cells, cell, out _) ??= []).Add(index);
            }
        }
    }

    /// <summary>The first is the target itself. Not thread-safe.</summary>
    public AimChoice[] Of(int target) => _choices[target] ??= Choose(target);

    private AimChoice[] Choose(int target)
    {
        var place = _instance.Targets[target];
        var near = Near(target);
        var centred = At(place.LatDeg!.Value, place.LonDeg!.Value, near);
        if (_swathKm == 0 || centred.Neighbours.Length == near.Count)
        {
            return [centred];
        }

        List<AimChoice> choices = [centred];
        var beside = near.Take(MostPaired)
            .SelectMany(other => CentresThrough(_ups[target], _ups[other]))
            .Select(up => At(Rounded(up.Latitude), Rounded(up.Longitude), near))
            .Where(choice => (choice.Site.Up - _ups[target]).Length <= _radius)
            .OrderByDescending(choice => choice.Neighbours.Sum(other => _instance.Targets[other].Priority));
        foreach (var choice in beside)
        {
            if (choices.Count <= MostBeside
                && !choices.Exists(known => !choice.Neighbours.Except(known.Neighbours).Any()))
            {
                choices.Add(choice);
            }
        }

        return [.. choices];

        static double Rounded(double radians) => Math.Round(double.RadiansToDegrees(radians), 6) + 0.0;
    }

    /// <summary>The point between two places, and the two from which both lie just inside the swath.</summary>
    private IEnumerable<Vector> CentresThrough(Vector one, Vector other)
    {
        var middle = (one + other).Unit;
        double half = (one - other).Length / 2, spare = PortableMath.Square(0.98 * _radius) - (half * half);
        return half > 0 && spare > 0 && Math.Sqrt(spare) * one.Cross(other).Unit is var aside
            ? [middle, (middle + aside).Unit, (middle - aside).Unit]
            : [middle];
    }

    private AimChoice At(double latDeg, double lonDeg, List<int> near)
    {
        var site = Site.At(latDeg, lonDeg);
        var within = near.Where(other => (_ups[other] - site.Up).Length <= _radius);
        return new(Aim.Stare(latDeg, lonDeg), site, [.. within.Take(MostListed)]);
    }

    /// <summary>The other targets within a swath, the most valuable first.</summary>
    private List<int> Near(int target)
    {
        var up = _ups[target];
        double reach = 2 * _radius;
        List<int> near = [];
        for (long x = CellOf(up.X - reach); x <= CellOf(up.X + reach); x++)
        {
            for (long y = CellOf(up.Y - reach); y <= CellOf(up.Y + reach); y++)
            {
                for (long z = CellOf(up.Z - reach); z <= CellOf(up.Z + reach); z++)
                {
                    if (_cells.TryGetValue((x, y, z), out var held))
                    {
                        near.AddRange(held.Where(other => other != target && (_ups[other] - up).Length <= reach));
                    }
                }
            }
        }

        near.Sort((a, b) => (_instance.Targets[b].Priority, a).CompareTo((_instance.Targets[a].Priority, b)));
        return near;
    }

    private long CellOf(double coordinate) => (long)Math.Floor(coordinate / _cell);
}
