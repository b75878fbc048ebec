using System.Runtime.InteropServices;
using SatSched.Solver.Downlink;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Model;

/// <summary>
/// One satellite's observations in time order, valid by themselves. Only its <see cref="ISatellitePlanner"/> knows what
/// type they have.
/// </summary>
/// <param name="Antennas">The times that are allotted to it, in order. Its contacts follow from them.</param>
internal sealed record SatellitePlan(Packed<byte> Bytes, Packed<AntennaTime> Antennas)
{
    public static SatellitePlan Empty { get; } = new(new([]), new([]));

    public static SatellitePlan Of<T>(ReadOnlySpan<T> observations)
        where T : unmanaged => Empty.With(observations);

    public static void Save(BinaryWriter writer, IReadOnlyList<SatellitePlan> plans)
    {
        writer.Write(plans.Count);
        foreach (var plan in plans)
        {
            writer.WriteArray(plan.Bytes.Items);
            writer.WriteArray(plan.Antennas.Items);
        }
    }

    public static SatellitePlan[] Restore(BinaryReader reader) =>
    [
        .. Enumerable.Range(0, reader.ReadInt32())
            .Select(_ => new SatellitePlan(new(reader.ReadArray<byte>()), new(reader.ReadArray<AntennaTime>()))),
    ];

    /// <summary>Other observations under the same antenna times.</summary>
    public SatellitePlan With<T>(ReadOnlySpan<T> observations)
        where T : unmanaged => this with { Bytes = new(MemoryMarshal.AsBytes(observations)) };

    public bool HasAntennasOf(SatellitePlan other) => Antennas.Items.SequenceEqual(other.Antennas.Items);

    public ReadOnlySpan<T> As<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes.Items);

    public bool Equals(SatellitePlan? other) =>
        other is not null && Bytes.Items.SequenceEqual(other.Bytes.Items) && HasAntennasOf(other);

    public override int GetHashCode() => Bytes.Items.Length;
}
