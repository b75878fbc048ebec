using NetTopologySuite.Geometries;
using SatSched.Core.Geometry;

namespace SatSched.Report.Footprints;

/// <summary>A piece of ground: the local vertical at each share of the way along and across it, from 0 to 1.</summary>
internal delegate Vector Patch(double along, double across);

/// <summary>Cuts a patch of ground where the Sun gets too low.</summary>
internal static class Daylight
{
    private const int Along = 48;
    private const int Across = 12;

    /// <summary>Most patches are far from dusk, which so many steps along them show.</summary>
    private const int FirstSteps = 4;

    /// <summary>The part where the sine of the Sun's elevation is at least so much; null if that is all.</summary>
    /// <param name="sunAt">The direction of the Sun when each share of the way along is imaged.</param>
    public static IReadOnlyList<Polygon>? PartOf(
        Patch patch, Func<double, Vector> sunAt, double leastSine, double strayKm)
    {
        if (leastSine <= -1 || IsFarFromDusk(patch, sunAt, leastSine))
        {
            return null;
        }

        var excess = new double[Along + 1, Across + 1];
        bool isAllLit = true;
        for (int row = 0; row <= Along; row++)
        {
            var sun = sunAt((double)row / Along);
            for (int column = 0; column <= Across; column++)
            {
                excess[row, column] = patch((double)row / Along, (double)column / Across).Dot(sun) - leastSine;
                isAllLit &= excess[row, column] >= 0;
            }
        }

        return isAllLit ? null : [.. Overlay.Union(LitCells(excess)).SelectMany(lit => Outline.Of(
            lit.Shell.Coordinates.Zip(lit.Shell.Coordinates.Skip(1), Side (from, to) => share =>
                patch(double.Lerp(from.X, to.X, share) / Along, double.Lerp(from.Y, to.Y, share) / Across)),
            strayKm))];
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

    /// <summary>The lit part of each cell of the grid, taking the light to be linear along its sides.</summary>
    private static IEnumerable<Polygon> LitCells(double[,] excess)
    {
        for (int row = 0; row < Along; row++)
        {
            for (int column = 0; column < Across; column++)
            {
                (int Row, int Column)[] corners =
                    [(row, column), (row + 1, column), (row + 1, column + 1), (row, column + 1), (row, column)];
                CoordinateList ring = [];
                foreach (var (from, to) in corners.Zip(corners.Skip(1)))
                {
                    if (IsLit(from))
                    {
                        ring.Add(new Coordinate(from.Row, from.Column), allowRepeated: false);
                    }

                    if (IsLit(from) != IsLit(to))
                    {
                        ring.Add(IsLit(from) ? Dusk(from, to) : Dusk(to, from), allowRepeated: false);
                    }
                }

                ring.CloseRing();
                if (ring.Count > 3)
                {
                    yield return new Polygon(new LinearRing([.. ring]));
                }
            }
        }

        bool IsLit((int Row, int Column) corner) => excess[corner.Row, corner.Column] >= 0;

        // From the lit end, so that the two cells that share a side get the very same point.
        Coordinate Dusk((int Row, int Column) lit, (int Row, int Column) dark)
        {
            double share = excess[lit.Row, lit.Column] / (excess[lit.Row, lit.Column] - excess[dark.Row, dark.Column]);
            return new(lit.Row + (share * (dark.Row - lit.Row)), lit.Column + (share * (dark.Column - lit.Column)));
        }
    }
}
