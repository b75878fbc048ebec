using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Geometry;
using SatSched.Solver.Model;

namespace SatSched.Solver.Agile;

/// <summary>A scan that is offered over an area, to be flown either way.</summary>
/// <param name="Number">Tells it from the other lanes of its kind of satellite.</param>
/// <param name="Cells">Those in its swath, area by area. The area that it was laid for comes first.</param>
/// <param name="Points">The point targets in its swath.</param>
internal sealed record Lane(int Number, Aim Aim, Cap Cap, (CelledArea Area, int[] Cells)[] Cells, int[] Points);

/// <summary>A part of an area that is small enough to be taken for flat, and its lanes.</summary>
internal sealed record LaneBlock(Cap Cap, List<Lane> Lanes);

/// <summary>
/// The scans that satellites of one swath and speed are offered. Each block of an area is cut into lanes that lie edge
/// to edge: the quickest pattern that covers it, and the quickest of one lane fewer, which leaves its thin edges out.
/// More patterns would add little profit, and the bound would fly several over the same ground.
/// </summary>
internal sealed class Lanes
{
    private const int Directions = 12;

    /// <summary>The turn to a lane takes about as long as scanning so many swaths.</summary>
    private const double TurnSwaths = 3;

    /// <summary>
    /// A block's radius, in swaths. Longer lanes would leave an agile satellite little choice of start.
    /// </summary>
    private const double BlockSwaths = 5;
    private const double WidestBlockKm = 300;

    /// <summary>Lanes overlap by this share, so that rounding leaves no sliver between them.</summary>
    private const double Overlap = 0.002;

    /// <summary>A shorter one would count as a stare, which may last only as long as its points need.</summary>
    private const double LeastScanKm = 0.1;

    private readonly AreaCells _cells;
    private readonly double _swathKm;
    private readonly double _longestKm;
    private readonly (int Target, Vector Up)[] _points;
    private int _count;

    /// <param name="longestKm">The furthest that the aim can move in one observation.</param>
    public Lanes(Instance instance, AreaCells cells, double swathKm, double longestKm)
    {
        (_cells, _swathKm, _longestKm) = (cells, swathKm, longestKm < 2 * LeastScanKm ? 0 : 0.99 * longestKm);
        _points =
        [
            .. from entry in instance.Targets.Index()
               where _longestKm > 0 && cells.All.Length > 0
               where entry.Item is { LatDeg: not null, LonDeg: not null, Counts: true }
               select (entry.Index, Site.At(entry.Item.LatDeg!.Value, entry.Item.LonDeg!.Value).Up),
        ];
        double blockRadians = Math.Min(WidestBlockKm, BlockSwaths * swathKm) / GroundPath.SphereKm;
        Blocks = swathKm > 0
            ? [.. cells.All.SelectMany(area => area.Places.NoWiderThan(blockRadians).Select(run => BlockOf(area, run)))]
            : [];
    }

    public LaneBlock[] Blocks { get; }

    private LaneBlock BlockOf(CelledArea area, Range run)
    {
        var ups = area.Places.Ups[run];
        var cap = Cap.Around(ups);
        var reach = cap with { Radians = cap.Radians + (2 * (_swathKm + area.SpacingKm) / GroundPath.SphereKm) };
        CelledArea[] areas = [area, .. _cells.All.Where(other => other != area && other.Places.Cap.Meets(reach))];
        var points = Array.FindAll(_points, point => point.Up.Dot(cap.Centre) > 0.9 && reach.Meets(new(point.Up, 0)));
        var east = (Math.Abs(cap.Centre.Z) < 0.99 ? new Vector(0, 0, 1) : new Vector(1, 0, 0)).Cross(cap.Centre).Unit;
        int directions = _longestKm > 0 ? Directions : 2;
        var patterns =
            from direction in Enumerable.Range(0, directions)
            let turn = double.SinCosPi((double)direction / directions)
            let along = (turn.CosPi * east) + (turn.SinPi * cap.Centre.Cross(east))
            let across = cap.Centre.Cross(along)

            // Seen from the Earth's centre, great circles are straight.
            from pattern in Patterns(Array.ConvertAll(ups, up => (KmOf(up, along), KmOf(up, across))), area.SpacingKm)
            orderby pattern.Paths.Sum(path => path.To - path.From + (TurnSwaths * _swathKm)) / pattern.Cells
            select (pattern.Paths, along, across, IsWhole: pattern.Cells >= ups.Length);
        List<Lane> lanes = [];
        var quickest = patterns.DistinctBy(each => each.IsWhole).OrderBy(each => !each.IsWhole);
        foreach (var (paths, along, across, _) in quickest)
        {
            foreach (var (from, to, side) in paths)
            {
                var lane = LaneOf(UpAt(from, side), UpAt(to, side), areas, points);
                if (lane.Cells is [var own, ..] && own.Area == area
                    && !lanes.Exists(known => known.Aim == lane.Aim
                        || (known.Cap.Radians <= lane.Cap.Radians && Holds(known, lane))))
                {
                    lanes.Add(lane);
                }
            }

            Vector UpAt(double alongKm, double acrossKm) =>
                ((GroundPath.SphereKm * cap.Centre) + (alongKm * along) + (acrossKm * across)).Unit;
        }

        return new(reach, lanes);

        double KmOf(Vector up, Vector axis) => GroundPath.SphereKm * up.Dot(axis) / up.Dot(cap.Centre);

        // Where one short scan captures a whole small area, any direction does.
        bool Holds(Lane known, Lane lane) => known.Cells[0].Cells.Length == area.Places.Ups.Length
            && known.Cells.Length >= lane.Cells.Length && known.Points.Length >= lane.Points.Length;
    }

    /// <summary>Lanes in km along the direction and to the side of it, and the cells that they are laid over.</summary>
    private IEnumerable<(List<(double From, double To, double Side)> Paths, int Cells)> Patterns(
        (double Along, double Across)[] cells, double spacingKm)
    {
        // Without scans, discs must overlap to cover the ground between them.
        double radiusKm = _swathKm / 2, pitchKm = _swathKm * (_longestKm > 0 ? 1 - Overlap : 0.7);
        double left = cells.Min(cell => cell.Across), right = cells.Max(cell => cell.Across);
        int most = (int)Math.Ceiling((right - left + (spacingKm / 2)) / pitchKm);
        Array.Sort(cells);
        for (int count = Math.Max(1, most - 1); count <= most; count++)
        {
            List<(double, double, double)> paths = [];
            int covered = 0;
            for (int lane = 0; lane < count; lane++)
            {
                // The swath's round ends reach a cell from this far short of it, less the ground that it stands for.
                double side = ((left + right) / 2) + (pitchKm * (lane - ((count - 1) / 2.0)));
                List<(double Along, double Short)> open =
                [
                    .. from cell in cells
                       where Math.Abs(cell.Across - side) <= pitchKm / 2
                       let half = Math.Sqrt((radiusKm * radiusKm) - PortableMath.Square(cell.Across - side))
                       select (cell.Along, Math.Max(0, half - (Math.Min(spacingKm, radiusKm / 4) / 2))),
                ];
                covered += open.Count;
                while (open.Count > 0)
                {
                    double from = open.Min(cell => cell.Along + cell.Short);
                    double to = open.Select(cell => cell.Along - cell.Short).Where(km => km <= from + _longestKm).Max();
                    open.RemoveAll(cell => cell.Along - cell.Short <= to);
                    double spareKm = Math.Min(_longestKm, LeastScanKm) - (to - from);
                    paths.Add(spareKm > 0 ? (from - (spareKm / 2), to + (spareKm / 2), side) : (from, to, side));
                }
            }

            yield return (paths, covered);
        }
    }

    private Lane LaneOf(Vector from, Vector to, CelledArea[] areas, (int Target, Vector Up)[] points)
    {
        to = _longestKm > 0 ? to : from;
        var aim = new Aim(Rounded(from.Latitude), Rounded(from.Longitude), Rounded(to.Latitude), Rounded(to.Longitude));
        var swath = new Swath(GroundPath.Of(aim), _swathKm);
        return new(
            _count++,
            aim,
            swath.Cap,
            [.. areas.Select(area => (Area: area, Cells: CellsIn(swath, area))).Where(each => each.Cells.Length > 0)],
            [.. points.Where(point => swath.Holds(point.Up)).Select(point => point.Target)]);

        static double Rounded(double radians) => Math.Round(double.RadiansToDegrees(radians), 6) + 0.0;
    }

    private static int[] CellsIn(Swath swath, CelledArea area)
    {
        List<int> cells = [];
        foreach (var run in area.Places.Near(swath.Cap))
        {
            for (int place = run.Start.Value; place < run.End.Value; place++)
            {
                if (swath.Holds(area.Places.Ups[place]))
                {
                    cells.Add(area.FirstCell + place);
                }
            }
        }

        return [.. cells];
    }
}
