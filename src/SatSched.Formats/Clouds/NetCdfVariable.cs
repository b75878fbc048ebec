using System.Numerics;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace SatSched.Formats.Clouds;

/// <summary>A variable of a NetCDF-4 file, which is an HDF5 dataset with some conventions.</summary>
internal sealed class NetCdfVariable(NativeFile file, NativeDataset dataset)
{
    /// <summary>What was never written holds about 1e37.</summary>
    private const double LeastUnwritten = 1e30;

    /// <summary>A chunk spans many rows and times. The library's own cache would unpack it for each row.</summary>
    private readonly H5DatasetAccess _access =
        new(ChunkCache: new SimpleReadingChunkCache(chunkSlotCount: 1 << 20, byteCount: 500_000_000));

    private readonly Lazy<string[]> _dimensions = new(() => dataset.AttributeExists("DIMENSION_LIST")
        ? [.. dataset.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>()
            .Select(each => file.Get(each[0]).Name)]
        : dataset.Space.Rank == 1 ? [dataset.Name] : []);

    public string Name => dataset.Name;

    /// <summary>Their names, the slowest first.</summary>
    public string[] Dimensions => _dimensions.Value;

    /// <summary>One for each dimension.</summary>
    public long[] Lengths =>
        dataset.Space.Rank == 0 ? [] : Array.ConvertAll(dataset.Space.Dimensions, length => (long)length);

    /// <summary>Those that hold numbers. A dimension without coordinates is stored too, and is none.</summary>
    public static List<NetCdfVariable> AllIn(NativeFile file) => [.. file.Children().OfType<NativeDataset>()
        .Where(dataset => dataset.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint)
        .Select(dataset => new NetCdfVariable(file, dataset))
        .Where(variable => !variable.Text("NAME").StartsWith("This is a netCDF dim", StringComparison.Ordinal))];

    /// <summary>Empty if it has no such attribute, or if that is no text.</summary>
    public string Text(string attribute) =>
        dataset.AttributeExists(attribute)
        && dataset.Attribute(attribute) is
        { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } text
        && text.Space.Type != H5DataspaceType.Null
            ? (text.Read<string[]>().FirstOrDefault() ?? "").Trim('\0', ' ')
            : "";

    /// <summary>Unpacked, with NaN for what is missing.</summary>
    /// <param name="starts">Of a block, in each dimension. Null reads all.</param>
    /// <param name="counts">Its lengths.</param>
    public double[] Read(long[]? starts = null, long[]? counts = null)
    {
        var block = starts is null ? null : new HyperslabSelection(starts.Length, Unsigned(starts), Unsigned(counts!));
        double[] values = Numbers(dataset.Type, new Block(dataset, _access, block));
        double[] missing = [.. Numbers("_FillValue"), .. Numbers("missing_value")];
        var (scale, offset) = (Numbers("scale_factor").FirstOrDefault(1), Numbers("add_offset").FirstOrDefault());
        if (dataset.Type is { Class: H5DataTypeClass.FloatingPoint, Size: sizeof(float) })
        {
            missing = Array.ConvertAll(missing, value => (double)(float)value);
        }

        double wrap = Text("_Unsigned") == "true" ? Math.ScaleB(1, 8 * dataset.Type.Size) : 0;
        foreach (ref double value in values.AsSpan())
        {
            value = missing.AsSpan().Contains(value) || !(Math.Abs(value) < LeastUnwritten)
                ? double.NaN
                : ((value < 0 ? value + wrap : value) * scale) + offset;
        }

        return values;

        static ulong[] Unsigned(long[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);
    }

    private static double[] Numbers(IH5DataType type, IStored stored) =>
        (type.Class, type.Size, type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned) switch
        {
            (H5DataTypeClass.FloatingPoint, 4, _) => Widened<float>(stored),
            (H5DataTypeClass.FloatingPoint, 8, _) => stored.Read<double>(),
            (H5DataTypeClass.FixedPoint, 1, var signed) => signed ? Widened<sbyte>(stored) : Widened<byte>(stored),
            (H5DataTypeClass.FixedPoint, 2, var signed) => signed ? Widened<short>(stored) : Widened<ushort>(stored),
            (H5DataTypeClass.FixedPoint, 4, var signed) => signed ? Widened<int>(stored) : Widened<uint>(stored),
            (H5DataTypeClass.FixedPoint, 8, var signed) => signed ? Widened<long>(stored) : Widened<ulong>(stored),
            _ => throw new InvalidDataException(),
        };

    private static double[] Widened<T>(IStored stored)
        where T : unmanaged, INumber<T> => Array.ConvertAll(stored.Read<T>(), double.CreateTruncating);

    private double[] Numbers(string attribute) => dataset.AttributeExists(attribute)
        ? Numbers(dataset.Attribute(attribute).Type, new Whole(dataset.Attribute(attribute)))
        : [];

    /// <summary>The library reads numbers only as the type in which they are stored.</summary>
    private interface IStored
    {
        T[] Read<T>();
    }

    private sealed record Block(NativeDataset Dataset, H5DatasetAccess Access, Selection? Selection) : IStored
    {
        public T[] Read<T>() => Dataset.Read<T[]>(Access, Selection);
    }

    private sealed record Whole(IH5Attribute Attribute) : IStored
    {
        public T[] Read<T>() => Attribute.Read<T[]>();
    }
}
