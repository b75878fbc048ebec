using System.Collections.Immutable;

namespace SatSched.Actors;

/// <summary>Profit and bound over time, thinned evenly on a logarithmic time axis.</summary>
internal sealed class SearchTrace
{
    private const double LeastRatio = 1.05;
    private const double LeastStepS = 0.001;

    private readonly List<SearchProgress> _points = [];

    public void Record(SearchProgress point)
    {
        if (_points is [.., var last] && (last.Profit, last.UpperBound) == (point.Profit, point.UpperBound))
        {
            return;
        }

        // The newest point is always kept, and gives way to the next if it lies close to the one before it.
        if (_points is [.., var kept, var newest] && newest.Seconds < (kept.Seconds * LeastRatio) + LeastStepS)
        {
            _points.RemoveAt(_points.Count - 1);
        }

        _points.Add(point);
    }

    public ImmutableArray<SearchProgress> EndingWith(SearchProgress end) => [.. _points, end];
}
