using System.Collections.Immutable;
using SatSched.Core.Geometry;

namespace SatSched.Core.Replanning;

/// <summary>Pixels of one row, from west to east.</summary>
internal readonly record struct PixelRun(int Row, int First, int Last) : IComparable<PixelRun>
{
    public int CompareTo(PixelRun other) => (Row, First).CompareTo((other.Row, other.First));
}

/// <summary>
/// What earlier plans have covered of an area, as pixels on a grid of the globe. It needs neither their orbits nor the
/// area's outline, so either may change. Rows count north from the equator, and pixels east from longitude 0.
/// </summary>
/// <param name="Id">The area's.</param>
/// <param name="Period">Of its age; 0 without <c>repeatH</c>.</param>
/// <param name="PixelDeg">A row's height. A pixel is that wide, divided by the cosine of its row's middle.</param>
/// <param name="Runs">In order, and apart.</param>
internal sealed record DoneGround(string Id, int Period, double PixelDeg, ImmutableArray<PixelRun> Runs)
{
    /// <param name="ups">The middles of the pixels that are done.</param>
    public static DoneGround Of(string id, int period, double pixelDeg, IEnumerable<Vector> ups)
    {
        List<PixelRun> runs = [];
        foreach (var pixel in ups.Select(up => PixelOf(up, pixelDeg)).Distinct().Order())
        {
            if (runs is [.., var last] && last.Row == pixel.Row && last.Last + 1 == pixel.First)
            {
                runs[^1] = last with { Last = pixel.Last };
            }
            else
            {
                runs.Add(pixel);
            }
        }

        return new(id, period, pixelDeg, [.. runs]);
    }

    /// <summary>The middles of the pixels that hold any of these places.</summary>
    public static Vector[] MiddlesOver(Vector[] ups, double pixelDeg) =>
    [
        .. from pixel in ups.Select(up => PixelOf(up, pixelDeg)).Distinct()
           let westDeg = Math.Max(-180, pixel.First * WidthDeg(pixel.Row, pixelDeg))
           let eastDeg = Math.Min(180, (pixel.First + 1) * WidthDeg(pixel.Row, pixelDeg))
           select Site.At(MiddleDeg(pixel.Row, pixelDeg), (westDeg + eastDeg) / 2).Up,
    ];

    /// <summary>The run's edges, cut to the map.</summary>
    public (double WestDeg, double EastDeg, double SouthDeg, double NorthDeg) EdgesOf(PixelRun run) => (
        Math.Clamp(run.First * WidthDeg(run.Row, PixelDeg), -180, 180),
        Math.Clamp((run.Last + 1.0) * WidthDeg(run.Row, PixelDeg), -180, 180),
        Math.Clamp(run.Row * PixelDeg, -90, 90),
        Math.Clamp((run.Row + 1.0) * PixelDeg, -90, 90));

    public bool Holds(in Vector up)
    {
        var pixel = PixelOf(up, PixelDeg);
        int place = Runs.BinarySearch(pixel);
        return place >= 0
            || (~place > 0 && Runs[~place - 1] is var run && run.Row == pixel.Row && run.Last >= pixel.Last);
    }

    private static PixelRun PixelOf(in Vector up, double pixelDeg)
    {
        int row = (int)Math.Floor(double.RadiansToDegrees(up.Latitude) / pixelDeg);
        int column = (int)Math.Floor(double.RadiansToDegrees(up.Longitude) / WidthDeg(row, pixelDeg));
        return new(row, column, column);
    }

    /// <summary>A row may be cut short by a pole.</summary>
    private static double MiddleDeg(int row, double pixelDeg) =>
        (Math.Max(-90, row * pixelDeg) + Math.Min(90, (row + 1) * pixelDeg)) / 2;

    private static double WidthDeg(int row, double pixelDeg) =>
        Math.Min(180, pixelDeg / double.CosPi(MiddleDeg(row, pixelDeg) / 180));
}
