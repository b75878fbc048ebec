using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using SatSched.Core;
using SatSched.Core.Geometry;
using Complex = System.Numerics.Complex;

namespace SatSched.Report.Footprints;

/// <summary>
/// Estimates one satellite's strips without its orbit. Each window says when and at what roll a known place was
/// passed, so the windows around an observation give the heading and the height.
/// </summary>
internal sealed class Sketch(Instance instance, Satellite satellite, IEnumerable<Window> placedWindows)
{
    private const int NeighboursEachWay = 24;
    private const double NeighbourhoodS = 900;
    private const double GroundSpeedKmPerS = 6.8;
    private const double UsualHeightKm = 650;

    /// <summary>The usual height counts as much as one neighbour about a degree of roll away.</summary>
    private const double UsualHeightWeight = 3e-4;

    /// <summary>Covers rounding, and keeps a sensor with no width from leaving no strip.</summary>
    private const double MarginKm = 0.15;

    private readonly Window[] _windows = [.. placedWindows.OrderBy(window => window.StartS)];

    /// <summary>The hull of the swath at each captured target, or nothing if none of them has coordinates.</summary>
    public IEnumerable<Side> SidesOf(Observation observation)
    {
        var captured = Enumerable.Range(0, _windows.Length)
            .SkipWhile(at => _windows[at].StartS < observation.StartS - Verifier.Tolerance)
            .TakeWhile(at => _windows[at].StartS < observation.EndS)
            .Where(at => observation.Targets.Contains(instance.Targets[_windows[at].Target].Id))
            .ToList();
        if (captured.Count == 0)
        {
            return [];
        }

        int middle = captured[captured.Count / 2];
        var plane = new TangentPlane(UpOf(_windows[middle]));
        var (heading, heightKm) = FlightAround(middle, plane);
        var corners = captured.Select(at => _windows[at]).SelectMany(window =>
            CornersAround(window, observation, heightKm).Select(km => plane.Flat(UpOf(window)) + (heading * km)));
        var hull = new ConvexHull(corners.Select(km => new Coordinate(km.Real, km.Imaginary)), GeometryFactory.Default)
            .GetConvexHull().Coordinates
            .Select(point => new Complex(point.X, point.Y))
            .ToList();
        return hull.Zip(hull.Skip(1), Side (from, to) => share => plane.Round(from + (share * (to - from))));
    }

    /// <summary>How far to the left of the track a roll looks, in heights, allowing for the Earth's curve.</summary>
    private static double Leftward(double rollDeg)
    {
        const double heights = Earth.EquatorialRadiusKm / UsualHeightKm;
        double limb = Math.Asin(heights / (heights + 1));
        double roll = Math.Clamp(double.DegreesToRadians(rollDeg), -limb, limb);
        return heights * (roll - Math.Asin(Math.Clamp(Math.Sin(roll) / Math.Sin(limb), -1, 1)));
    }

    /// <summary>In km from the window's target, ahead (real) and to the left (imaginary).</summary>
    private IEnumerable<Complex> CornersAround(Window window, Observation observation, double heightKm) =>
        from ahead in new[] { -1, 1 }
        from left in new[] { -1, 1 }
        let edge = Leftward(observation.RollDeg - (left * satellite.FovDeg / 2)) - Leftward(window.RollDeg)
        select new Complex(
            ahead * ((GroundSpeedKmPerS * Math.Min(window.EndS - window.StartS, NeighbourhoodS) / 2) + MarginKm),
            left * ((heightKm * Math.Max(0, left * edge)) + MarginKm));

    /// <summary>The turn and the height that best lay the neighbours' times and rolls over their places.</summary>
    private (Complex Heading, double HeightKm) FlightAround(int middle, TangentPlane plane)
    {
        var anchor = _windows[middle];
        var neighbours = (
            from window in _windows.Take(Math.Max(0, middle - NeighboursEachWay)..(middle + NeighboursEachWay + 1))
            let laterS = (window.StartS + window.EndS - anchor.StartS - anchor.EndS) / 2
            where Math.Abs(laterS) < NeighbourhoodS && plane.Faces(UpOf(window))
            select (
                Place: plane.Flat(UpOf(window)),
                AheadKm: laterS * GroundSpeedKmPerS,
                Left: Leftward(window.RollDeg) - Leftward(anchor.RollDeg),
                Weight: Math.Pow(1 + (laterS * laterS / 900), -2))).ToList();

        var (heading, heightKm) = (Complex.ImaginaryOne, UsualHeightKm);
        for (int pass = 0; pass < 4; pass++)
        {
            var turn = neighbours.Aggregate(
                Complex.Zero, (sum, n) => sum + (n.Weight * n.Place * new Complex(n.AheadKm, -heightKm * n.Left)));
            heading = turn == Complex.Zero ? heading : turn / turn.Magnitude;
            double fitted = neighbours.Sum(n => n.Weight * n.Left * (n.Place / heading).Imaginary);
            double spread = neighbours.Sum(n => n.Weight * n.Left * n.Left);
            heightKm = Math.Clamp(
                (fitted + (UsualHeightWeight * UsualHeightKm)) / (spread + UsualHeightWeight), 250, 2000);
        }

        return (heading, heightKm);
    }

    private Vector UpOf(Window window) =>
        Site.At(instance.Targets[window.Target].LatDeg!.Value, instance.Targets[window.Target].LonDeg!.Value).Up;

    /// <summary>The globe as seen from its centre on a plane that touches it, in km east and north.</summary>
    private sealed class TangentPlane(Vector up)
    {
        private readonly Vector _east = new Vector(0, 1, 0).TurnedBy(up.Longitude);

        private Vector North => up.Cross(_east);

        public bool Faces(Vector other) => other.Dot(up) > 0.5;

        public Complex Flat(Vector other) =>
            Earth.EquatorialRadiusKm / other.Dot(up) * new Complex(other.Dot(_east), other.Dot(North));

        public Vector Round(Complex km) =>
            ((Earth.EquatorialRadiusKm * up) + (km.Real * _east) + (km.Imaginary * North)).Unit;
    }
}
