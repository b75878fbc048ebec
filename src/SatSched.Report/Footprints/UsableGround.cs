using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Report.Footprints;

/// <summary>A piece of ground: the local vertical at each share of the way along and across it, from 0 to 1.</summary>
internal delegate Vector Patch(double along, double across);

/// <summary>The light that ground needs to count, and the cloud that it may have.</summary>
/// <param name="LeastSunSine">That of the Sun's elevation.</param>
/// <param name="Clouds">Null where cloud sets no limit.</param>
internal sealed record UsableGround(double LeastSunSine, CloudForecast? Clouds = null, double MostPercent = 100)
{
    private const int Along = 48;
    private const int Across = 12;

    /// <summary>Of a side of the grid, to find where on it the usable ground ends.</summary>
    private const int Halvings = 10;

    /// <summary>Most patches are far from dusk, which so many steps along them show.</summary>
    private const int FirstSteps = 4;

    public static UsableGround All { get; } = new(double.NegativeInfinity);

    /// <summary>Null if that is all of it.</summary>
    /// <param name="timeAt">When each share of the way along is imaged.</param>
    /// <param name="sunAt">The direction of the Sun then.</param>
    public IReadOnlyList<Polygon>? PartOf(
        Patch patch, Func<double, double> timeAt, Func<double, Vector> sunAt, double strayKm)
    {
        bool isLit = LeastSunSine <= -1 || IsFarFromDusk(patch, sunAt, LeastSunSine);
        if (isLit && Clouds is null)
        {
            return null;
        }

        var corners = new bool[Along + 1, Across + 1];
        bool isAllUsable = true;
        for (int row = 0; row <= Along; row++)
        {
            for (int column = 0; column <= Across; column++)
            {
                isAllUsable &= corners[row, column] = IsUsable(new(row, column));
            }
        }

        return isAllUsable ? null : [.. Overlay.Union(Cells(corners, IsUsable)).SelectMany(part =>
            part.Holes.Length == 0
                ? OnEarth(part.Shell)
                : Overlay.Without(OnEarth(part.Shell), [.. part.Holes.SelectMany(OnEarth)]))];

        bool IsUsable(Coordinate at)
        {
            var up = patch(at.X / Along, at.Y / Across);
            return (isLit || up.Dot(sunAt(at.X / Along)) >= LeastSunSine)
                && Verifier.AtMost(Clouds?.Over(up)?.PercentAt(timeAt(at.X / Along)) ?? 0, MostPercent);
        }

        IReadOnlyList<Polygon> OnEarth(LinearRing ring) => Outline.Of(
            ring.Coordinates.Zip(ring.Coordinates.Skip(1), Side (from, to) => share =>
                patch(double.Lerp(from.X, to.X, share) / Along, double.Lerp(from.Y, to.Y, share) / Across)),
            strayKm);
    }

    /// <summary>The sine changes by no more than the place and the Sun move.</summary>
    private static bool IsFarFromDusk(Patch patch, Func<double, Vector> sunAt, double leastSine) =>
        Enumerable.Range(0, FirstSteps).All(step =>
        {
            double from = (double)step / FirstSteps, to = (step + 1.0) / FirstSteps;
            var (corner, sun) = (patch(from, 0), sunAt(from));
            double reach = corner.AngleTo(patch(to, 0)) + corner.AngleTo(patch(from, 1)) + sun.AngleTo(sunAt(to));
            return corner.Dot(sun) - (2 * reach) >= leastSine;
        });

    /// <summary>The usable part of each cell of the grid, taking its edge to be straight within the cell.</summary>
    private static IEnumerable<Polygon> Cells(bool[,] known, Predicate<Coordinate> isUsable)
    {
        for (int row = 0; row < Along; row++)
        {
            for (int column = 0; column < Across; column++)
            {
                Coordinate[] corners =
                    [new(row, column), new(row + 1, column), new(row + 1, column + 1), new(row, column + 1)];
                CoordinateList ring = [];
                foreach (var (from, to) in corners.Zip([.. corners[1..], corners[0]]))
                {
                    if (Counts(from))
                    {
                        ring.Add(from, allowRepeated: false);
                    }

                    if (Counts(from) != Counts(to))
                    {
                        ring.Add(Counts(from) ? Edge(from, to) : Edge(to, from), allowRepeated: false);
                    }
                }

                ring.CloseRing();
                if (ring.Count > 3)
                {
                    yield return new Polygon(new LinearRing([.. ring]));
                }
            }
        }

        bool Counts(Coordinate corner) => known[(int)corner.X, (int)corner.Y];

        // From the usable end, so that the two cells that share a side get the very same point.
        Coordinate Edge(Coordinate inside, Coordinate outside)
        {
            for (int halving = 0; halving < Halvings; halving++)
            {
                var middle = new LineSegment(inside, outside).MidPoint;
                (inside, outside) = isUsable(middle) ? (middle, outside) : (inside, middle);
            }

            return new LineSegment(inside, outside).MidPoint;
        }
    }
}
