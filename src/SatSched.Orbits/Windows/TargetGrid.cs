using System.Collections.Immutable;
using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Orbits.Windows;

/// <summary>Targets sorted into cells of latitude and longitude, so that those near a point are a few runs.</summary>
internal sealed class TargetGrid
{
    private const int Rows = 180;
    private const int Columns = 360;
    private const double CellRadians = Math.PI / Rows;

    /// <summary>Cell by cell, eastward along each row.</summary>
    private readonly Entry[] _entries;

    private readonly int[] _cellStarts = new int[(Rows * Columns) + 1];

    /// <summary>Holds the points among the targets.</summary>
    public TargetGrid(ImmutableArray<Target> targets)
        : this(targets.Index().Where(each => !each.Item.IsArea).Select(each => EntryOf(each.Item, each.Index)))
    {
    }

    public TargetGrid(IEnumerable<Entry> entries)
    {
        _entries = [.. entries];
        int[] cells = Array.ConvertAll(_entries, entry => CellOf(entry.Site.Position));
        Array.Sort(cells, _entries);
        foreach (int cell in cells)
        {
            _cellStarts[cell + 1]++;
        }

        for (int cell = 1; cell < _cellStarts.Length; cell++)
        {
            _cellStarts[cell] += _cellStarts[cell - 1];
        }
    }

    public bool IsEmpty => _entries.Length == 0;

    /// <summary>Runs that hold, once, every target within an angle of a direction, and some beyond it.</summary>
    public IEnumerable<ReadOnlyMemory<Entry>> Near(Vector direction, double radians)
    {
        double latitude = direction.Latitude, longitude = direction.Longitude;
        int west = 0, count = Columns;
        if (Math.Abs(latitude) + radians < Math.PI / 2)
        {
            double halfWidth = Math.Asin(Math.Min(1, Math.Sin(radians) / Math.Cos(latitude)));
            west = ColumnOf(longitude - halfWidth);
            count = ((ColumnOf(longitude + halfWidth) - west + Columns) % Columns) + 1;
        }

        int beforeWrap = Math.Min(count, Columns - west);
        for (int row = RowOf(latitude - radians); row <= RowOf(latitude + radians); row++)
        {
            yield return Run((row * Columns) + west, beforeWrap);
            if (beforeWrap < count)
            {
                yield return Run(row * Columns, count - beforeWrap);
            }
        }
    }

    private static Entry EntryOf(Target target, int index) =>
        target is { LatDeg: { } latDeg, LonDeg: { } lonDeg }
            ? new Entry(Site.At(latDeg, lonDeg), index)
            : throw new InputException(null, $"target '{target.Id}'", "it has no coordinates");

    private static int CellOf(Vector point) => (RowOf(point.Latitude) * Columns) + ColumnOf(point.Longitude);

    private static int RowOf(double latitude) => Math.Clamp((int)((latitude / CellRadians) + (Rows / 2)), 0, Rows - 1);

    private static int ColumnOf(double longitude) => (int)((longitude / CellRadians) + Columns) % Columns;

    private ReadOnlyMemory<Entry> Run(int firstCell, int cells) =>
        _entries.AsMemory(_cellStarts[firstCell].._cellStarts[firstCell + cells]);

    /// <param name="Target">Index into the scenario's targets.</param>
    internal readonly record struct Entry(Site Site, int Target);
}
