using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;

namespace SatSched.Formats.Gis;

/// <summary>Notices edges that cross or crowd each other so often that mending them would not end.</summary>
internal sealed class Tangle(long mostPairs) : ISegmentIntersector
{
    private const int MostCrossings = 50_000;
    private const int MostPairs = 20_000_000;
    private const int MorePairsPerVertex = 20;

    private readonly RobustLineIntersector _intersector = new();
    private long _pairs;
    private int _crossings;

    public bool IsDone => _pairs > mostPairs || _crossings > MostCrossings;

    public static bool IsIn(IReadOnlyList<LineString> rings)
    {
        long vertices = rings.Sum(ring => (long)ring.NumPoints);
        var tangle = new Tangle(MostPairs + (MorePairsPerVertex * vertices));
        if (vertices * vertices / 2 > MostCrossings)
        {
            new MCIndexNoder(tangle)
                .ComputeNodes([.. rings.Select(ring => new BasicSegmentString(ring.Coordinates, null))]);
        }

        return tangle.IsDone;
    }

    public void ProcessIntersections(ISegmentString e0, int segIndex0, ISegmentString e1, int segIndex1)
    {
        _pairs++;
        _intersector.ComputeIntersection(
            e0.Coordinates[segIndex0],
            e0.Coordinates[segIndex0 + 1],
            e1.Coordinates[segIndex1],
            e1.Coordinates[segIndex1 + 1]);
        _crossings += _intersector.IsProper ? 1 : 0;
    }
}
