using System.Buffers.Binary;
using PureHDF;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Formats.Text;
using SatSched.Orbits;
using static System.FormattableString;

namespace SatSched.Formats.Clouds;

/// <summary>Reads a NetCDF-4 grid of total cloud cover, for the times that span the horizon.</summary>
internal sealed class CloudGrid
{
    private const long MaxValues = 250_000_000;
    private const int MaxTimes = 1_000_000;

    /// <summary>Packing into integers can leave a value this many percent out of range.</summary>
    private const double SlackPercent = 0.5;

    /// <summary>ERA5 has final and early data along this dimension, each missing where the other is not.</summary>
    private const string Versions = "expver";

    private readonly CloudVariables _variables;
    private readonly Func<string, Exception> _fault;
    private readonly string[] _dimensions;
    private readonly long[] _lengths;

    /// <summary>The lengths of the dimensions that run over places, and 1 for the others.</summary>
    private readonly long[] _map;

    private CloudGrid(CloudVariables variables, Func<string, Exception> fault)
    {
        (_variables, _fault) = (variables, fault);
        (_dimensions, _lengths) = (variables.Cloud.Dimensions, variables.Cloud.Lengths);
        _map = LengthsAlong([.. variables.Latitude.Dimensions, .. variables.Longitude.Dimensions]);
    }

    private string Name => Excerpt.Of(_variables.Cloud.Name);

    public static ForecastSource Read(byte[] content, string file, Horizon horizon, Action<string> warn)
    {
        try
        {
            using var netCdf =
                H5File.Open(IsWhole(content) ? new MemoryStream(content) : throw new EndOfStreamException());
            return new CloudGrid(CloudVariables.Among(NetCdfVariable.AllIn(netCdf), Fault), Fault)
                .Read(horizon, cause => warn($"{file}: {cause}"));
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // The library reports damage by whichever exception it happens to run into.
            throw Fault("this is not a NetCDF-4 file that can be read: it is damaged, cut off, big-endian or packed "
                + "otherwise than by deflate; fetch it again, or write it anew with the default settings");
        }

        Exception Fault(string cause) => new InputException(file, null, cause);
    }

    /// <summary>The library reads zeros past the end of a file that was cut off, so its header is asked.</summary>
    private static bool IsWhole(byte[] content) =>
        BinaryPrimitives.ReadInt64LittleEndian(content.AsSpan(content[8] switch { 0 => 40, 1 => 44, _ => 28 }))
        <= content.Length;

    private static double CountOf(long[] lengths) => lengths.Aggregate(1.0, (product, length) => product * length);

    /// <summary>The position along each dimension of the item with an index, the last dimension fastest.</summary>
    private static long[] Unravelled(long index, long[] lengths)
    {
        long[] position = new long[lengths.Length];
        for (int axis = lengths.Length - 1; axis >= 0; axis--)
        {
            (index, position[axis]) = Math.DivRem(index, lengths[axis]);
        }

        return position;
    }

    private long[] LengthsAlong(string[] names) =>
        [.. _dimensions.Zip(_lengths, (name, length) => names.Contains(name) ? length : 1)];

    private ForecastSource Read(Horizon horizon, Action<string> warn)
    {
        var slices = Slices(horizon);
        double[] timesS = [.. slices.Select(slice => slice.Key)];
        if (CountOf(_map) > ForecastSource.MaxPlaces || CountOf(_map) * slices.Length > MaxValues)
        {
            throw _fault(Invariant($"{Name} has more than the limit of {ForecastSource.MaxPlaces:N0} places, or of ")
                + Invariant($"{MaxValues:N0} values in the horizon; cut it to the region, or thin it"));
        }

        float[][] maps = Array.ConvertAll(slices, MapAt);
        double toPercent = ToPercent(maps, warn);
        int[] kept = [.. Enumerable.Range(0, (int)CountOf(_map)).Where(at => maps.Any(map => !float.IsNaN(map[at])))];
        var (latitude, longitude) = (ValuesOf(_variables.Latitude), ValuesOf(_variables.Longitude));
        return new(
            Array.ConvertAll(kept, at => PlaceOf(latitude(at), longitude(at))),
            place => [.. timesS.Zip(maps, (timeS, map) => new Reading(timeS, Percent(map[kept[place]])))
                .Where(reading => !double.IsNaN(reading.Percent))]);

        double Percent(float value) => Math.Clamp(Math.Round(toPercent * value, 2), 0, 100) + 0.0;
    }

    /// <summary>Where the maps of each time start, in order of time.</summary>
    private IGrouping<double, long[]>[] Slices(Horizon horizon)
    {
        string[] placing = [.. _variables.Latitude.Dimensions, .. _variables.Longitude.Dimensions];
        if (_variables.Time.Dimensions.Intersect(placing).Any())
        {
            throw _fault($"{Name} is no grid: its times and its places share a dimension");
        }

        foreach (var (name, length) in _dimensions.Zip(_lengths))
        {
            if (length > 1 && name != Versions && !placing.Concat(_variables.Time.Dimensions).Contains(name))
            {
                throw _fault(
                    Invariant($"{Name} has {length} layers along {Excerpt.Of(name)}; keep one, or their mean"));
            }
        }

        long[] lengths = LengthsAlong([.. _variables.Time.Dimensions, Versions]);
        if (CountOf(lengths) > MaxTimes)
        {
            throw _fault(Invariant($"{Name} has more than the limit of {MaxTimes:N0} times"));
        }

        double[] timesS = NetCdfTime.SecondsAfter(horizon.Start, _variables.Time, _fault);
        var timeIndex = IndexerOf(_variables.Time);
        var slices = Enumerable.Range(0, (int)CountOf(lengths)).Select(index => Unravelled(index, lengths))
            .GroupBy(start => timesS[timeIndex(start)])
            .Where(slice => Math.Abs(slice.Key) < InstanceChecks.MaxTimeS * 10)
            .OrderBy(slice => slice.Key)
            .ToArray();
        return slices[ForecastSource.Spanning([.. slices.Select(slice => slice.Key)], horizon.LengthS)];
    }

    /// <summary>Of several maps for one time, the last that has a value counts: that of the latest run.</summary>
    private float[] MapAt(IEnumerable<long[]> starts)
    {
        float[]? map = null;
        foreach (long[] start in starts)
        {
            float[] values = Array.ConvertAll(_variables.Cloud.Read(start, _map), value => (float)value);
            map = map is null ? values : [.. values.Zip(map, (later, earlier) => float.IsNaN(later) ? earlier : later)];
        }

        return map!;
    }

    /// <summary>From a position in the cloud's dimensions to an index among a coordinate's values.</summary>
    private Func<long[], long> IndexerOf(NetCdfVariable coordinate)
    {
        int[] axes = Array.ConvertAll(coordinate.Dimensions, name => Array.IndexOf(_dimensions, name));
        return position => axes.Aggregate(0L, (index, axis) => (index * _lengths[axis]) + position[axis]);
    }

    /// <summary>A coordinate's value at each index of a map.</summary>
    private Func<int, double> ValuesOf(NetCdfVariable coordinate)
    {
        var (values, indexer) = (coordinate.Read(), IndexerOf(coordinate));
        return at => values[indexer(Unravelled(at, _map))];
    }

    /// <summary>Rounded, since single precision turns 0.1 into 0.100000001.</summary>
    private Vertex PlaceOf(double latDeg, double lonDeg) => Math.Abs(latDeg) <= 90.0001 && Math.Abs(lonDeg) <= 360
        ? new(Math.Round(Math.IEEERemainder(lonDeg, 360), 4) + 0.0, Math.Clamp(Math.Round(latDeg, 4), -90, 90) + 0.0)
        : throw _fault(Invariant($"it has the latitude {latDeg} and the longitude {lonDeg}, which are not degrees"));

    /// <summary>The factor that turns its values into percent.</summary>
    private double ToPercent(float[][] maps, Action<string> warn)
    {
        var (least, most) = (0f, 0f);
        foreach (float[] map in maps)
        {
            foreach (float value in map)
            {
                (least, most) = (float.MinNumber(least, value), float.MaxNumber(most, value));
            }
        }

        string unit = _variables.Cloud.Text("units");
        bool looksLikeFractions = 100 * most <= 100 + SlackPercent;
        double factor = (unit.Contains('%', StringComparison.Ordinal) ? "PERCENT" : Spelling.Key(unit)) switch
        {
            "PERCENT" when most > 0 && looksLikeFractions =>
                Doubt(1, "it is stated as percent, and no value is above 1; they are taken as percent"),
            "PERCENT" => 1,
            "1" or "01" or "FRACTION" or "PROPORTION" => 100,
            "" or "UNKNOWN" or "DIMENSIONLESS" => looksLikeFractions
                ? Doubt(100, "none is stated; no value is above 1, so they are taken as fractions")
                : Doubt(1, "none is stated; some values are above 1, so they are taken as percent"),
            _ => throw _fault($"the unit of {Name} is {Excerpt.Of(unit)}; it must be '%', or '1' for a fraction"),
        };
        return factor * least >= -SlackPercent && factor * most <= 100 + SlackPercent
            ? factor
            : throw _fault(Invariant($"the unit of {Name} is in doubt: it holds ")
                + Invariant($"{(factor * least < -SlackPercent ? least : most)}, ")
                + Invariant($"and in {Excerpt.Of(unit)} must be from 0 to {100 / factor}; ")
                + "check its units and its fill value");

        double Doubt(double taken, string cause)
        {
            warn($"the unit of {Name} is in doubt: {cause}");
            return taken;
        }
    }
}
