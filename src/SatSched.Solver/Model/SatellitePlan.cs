using System.Runtime.InteropServices;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Model;

/// <summary>
/// One satellite's observations in time order, valid by themselves. Only its <see cref="ISatellitePlanner"/> knows what
/// type they have.
/// </summary>
internal sealed record SatellitePlan(Packed<byte> Bytes)
{
    public static SatellitePlan Empty { get; } = new(new Packed<byte>([]));

    public static SatellitePlan Of<T>(ReadOnlySpan<T> observations)
        where T : unmanaged => new(new Packed<byte>(MemoryMarshal.AsBytes(observations)));

    public static void Save(BinaryWriter writer, IReadOnlyList<SatellitePlan> plans)
    {
        writer.Write(plans.Count);
        foreach (var plan in plans)
        {
            writer.WriteArray(plan.Bytes.Items);
        }
    }

    public static SatellitePlan[] Restore(BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => Of<byte>(reader.ReadArray<byte>()))];

    public ReadOnlySpan<T> As<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes.Items);

    public bool Equals(SatellitePlan? other) => other is not null && Bytes.Items.SequenceEqual(other.Bytes.Items);

    public override int GetHashCode() => Bytes.Items.Length;
}
