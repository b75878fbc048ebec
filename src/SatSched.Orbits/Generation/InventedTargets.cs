using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Geometry;
using static System.FormattableString;

namespace SatSched.Orbits.Generation;

/// <summary>Random places with priorities of 1 to 10, three in ten of them with a resolution requirement.</summary>
internal sealed class InventedTargets
{
    private readonly Dice _dice;
    private readonly Box _box;
    private readonly Cluster[] _clusters;

    public InventedTargets(int count, Area area, Layout layout, Dice dice)
    {
        _dice = dice;
        _box = Box.Of(area);
        _clusters = new Cluster[layout == Layout.Clustered ? (int)Math.Ceiling(Math.Sqrt(count) / 2) : 0];
        for (int index = 0; index < _clusters.Length; index++)
        {
            var (latDeg, lonDeg) = Anywhere();
            _clusters[index] = new Cluster(latDeg, lonDeg, dice.Between(0.3, area == Area.Region ? 1.5 : 4));
        }
    }

    /// <param name="number">From 1.</param>
    public Target Invent(int number)
    {
        var (latDeg, lonDeg) = _clusters.Length == 0 ? Anywhere() : InCluster();
        return new Target
        {
            Id = Invariant($"T{number}"),
            LatDeg = Math.Round(latDeg, 4),
            LonDeg = Math.Round(lonDeg, 4),
            Priority = 1 + _dice.Below(10),
            DurationS = _dice.OneOf(4, 6, 8, 10),
            RollToleranceDeg = _dice.Below(10) < 3 ? _dice.OneOf(0.5, 1, 1.5) : null,
        };
    }

    /// <summary>A polygon of 60 to 400 km across, whose priority grows with its width.</summary>
    /// <param name="number">From 1.</param>
    public Target InventArea(int number)
    {
        var (latDeg, lonDeg) = _clusters.Length == 0 ? Anywhere() : InCluster();
        double radiusKm = 30 + (170 * _dice.Between(0, 1) * _dice.Between(0, 1));
        double northDeg = radiusKm / GroundPath.KmPerDeg;
        double eastDeg = northDeg / double.CosPi(latDeg / 180);

        // Kept off the antimeridian, where it would have to be cut.
        lonDeg = Math.Clamp(lonDeg, eastDeg - 180, 180 - eastDeg);
        var ring = new Vertex[5 + _dice.Below(8)];
        for (int corner = 0; corner < ring.Length; corner++)
        {
            var (north, east) = double.SinCosPi(2 * (corner + _dice.Between(0, 0.6)) / ring.Length);
            double reach = _dice.Between(0.6, 1);
            ring[corner] =
                new(
                    Math.Round(lonDeg + (reach * eastDeg * east), 4),
                    Math.Round(latDeg + (reach * northDeg * north), 4));
        }

        return new Target
        {
            Id = Invariant($"A{number}"),
            Priority = Math.Round(radiusKm * _dice.Between(0.2, 1)),
            Region = new([[[.. ring, ring[0]]]]),
        };
    }

    /// <summary>Each term is given to one target in five.</summary>
    public static Target WithVaryingWorth(Target target, Dice dice)
    {
        return target with
        {
            HalfLifeH = Sometimes(6, 12, 24),
            LossPerDeg = Sometimes(0.005, 0.01, 0.02) ?? 0,
            MaxOffNadirDeg = Sometimes(15, 25),
            MaxCloudPercent = Sometimes(20, 50),
            RepeatH = Sometimes(6, 12),
        };

        double? Sometimes(params ReadOnlySpan<double> choices) => dice.Below(5) == 0 ? dice.OneOf(choices) : null;
    }

    /// <summary>Evenly by area, which is evenly in the sine of the latitude.</summary>
    private (double LatDeg, double LonDeg) Anywhere() => (
        180 * double.AsinPi(_dice.Between(double.SinPi(_box.South / 180), double.SinPi(_box.North / 180))),
        _dice.Between(_box.West, _box.East));

    private (double LatDeg, double LonDeg) InCluster()
    {
        // The lesser of two draws makes the first clusters the largest.
        var cluster = _clusters[Math.Min(_dice.Below(_clusters.Length), _dice.Below(_clusters.Length))];
        while (true)
        {
            double distanceDeg = cluster.SpreadDeg * Math.Sqrt(-2 * Math.Log(1 - _dice.Between(0, 1)));
            var (east, north) = double.SinCosPi(_dice.Between(0, 2));
            double latDeg = cluster.LatDeg + (distanceDeg * north);
            double lonDeg =
                Math.IEEERemainder(cluster.LonDeg + (distanceDeg * east / double.CosPi(cluster.LatDeg / 180)), 360);
            if (latDeg >= _box.South && latDeg <= _box.North && lonDeg >= _box.West && lonDeg <= _box.East)
            {
                return (latDeg, lonDeg);
            }
        }
    }

    /// <param name="SpreadDeg">The standard deviation along each axis, in degrees of arc.</param>
    private readonly record struct Cluster(double LatDeg, double LonDeg, double SpreadDeg);
}
