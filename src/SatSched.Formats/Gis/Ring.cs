using SatSched.Core.Areas;

namespace SatSched.Formats.Gis;

/// <summary>Follows a ring over the globe, and lays it on a plane whose longitudes run on past 180 degrees.</summary>
internal static class Ring
{
    /// <summary>0.1 mm. A longitude so rounded is the same again after it is moved by 360 degrees and back.</summary>
    private const int Decimals = 9;

    public static double Rounded(double degrees) => Math.Round(degrees, Decimals) + 0.0;

    /// <summary>Closed, and with no vertex repeated. Empty if fewer than three differ.</summary>
    public static Vertex[] Tidied(Vertex[] ring)
    {
        List<Vertex> kept = new(ring.Length + 1);
        foreach (var (lonDeg, latDeg) in ring.Concat(ring.Take(1)))
        {
            var vertex = new Vertex(Rounded(lonDeg), Rounded(Math.Clamp(latDeg, -90, 90)));
            if (kept.Count == 0 || kept[^1] != vertex)
            {
                kept.Add(vertex);
            }
        }

        return kept.Count > 3 ? [.. kept] : [];
    }

    /// <summary>A tidy ring with each edge the shorter way round. One around a pole is closed through it.</summary>
    public static Vertex[] Unrolled(Vertex[] ring)
    {
        int[] turns = [.. Enumerable.Range(0, ring.Length - 1).Select(edge => TurnsOf(ring, edge))];
        int winding = turns.Sum();

        // An edge along a pole has no length, so it may as well go the way that closes the ring.
        int polar = Enumerable.Range(0, turns.Length).FirstOrDefault(edge => IsPolar(ring[edge], ring[edge + 1]), -1);
        if (winding != 0 && polar >= 0)
        {
            (turns[polar], winding) = (turns[polar] - winding, 0);
        }

        var path = new Vertex[ring.Length];
        for (int index = 0, sum = 0; index < ring.Length; index++)
        {
            sum += index > 0 ? turns[index - 1] : 0;
            path[index] = Moved(ring[index], sum);
        }

        return Tidied(winding == 0 ? path : ThroughPole(path, winding));
    }

    public static bool IsPolar(Vertex from, Vertex to) => Math.Abs(from.LatDeg) == 90 && to.LatDeg == from.LatDeg;

    private static Vertex Moved(Vertex vertex, int turns) => vertex with { LonDeg = vertex.LonDeg + (360 * turns) };

    /// <summary>The whole turns to add to the longitude of an edge's end.</summary>
    private static int TurnsOf(Vertex[] ring, int edge)
    {
        var (before, from, to) = (ring[edge > 0 ? edge - 1 : ^2], ring[edge], ring[edge + 1]);
        var after = ring[edge + 2 < ring.Length ? edge + 2 : 1];
        double eastDeg = Rounded(to.LonDeg - from.LonDeg);

        // The side of a box from -180 to 180 goes all the way round, or the box would have no width.
        bool spansTheMap = Math.Abs(eastDeg) == 360 && before.LonDeg == from.LonDeg && after.LonDeg == to.LonDeg
            && (from.LatDeg > before.LatDeg) == (to.LatDeg > after.LatDeg);
        return Math.Abs(eastDeg) <= 180 || spansTheMap ? 0 : -(int)Math.Round(eastDeg / 360);
    }

    /// <summary>Encloses the smaller cap. The seam leaves the vertex nearest the pole, and crosses no edge.</summary>
    private static Vertex[] ThroughPole(Vertex[] path, int winding)
    {
        double sines = path.Zip(path.Skip(1), (from, to) => (to.LonDeg - from.LonDeg) * MeanSine(from, to)).Sum();
        double poleDeg = sines * winding >= 0 ? 90 : -90;
        int seam = Enumerable.Range(0, path.Length).MaxBy(index => path[index].LatDeg * poleDeg);
        Vertex[] around = [.. path[seam..^1], .. path[..(seam + 1)].Select(vertex => Moved(vertex, winding))];
        return [.. around, around[^1] with { LatDeg = poleDeg }, around[0] with { LatDeg = poleDeg }];

        // By Simpson's rule.
        static double MeanSine(Vertex from, Vertex to) => (double.SinPi(from.LatDeg / 180)
            + (4 * double.SinPi((from.LatDeg + to.LatDeg) / 360)) + double.SinPi(to.LatDeg / 180)) / 6;
    }
}
