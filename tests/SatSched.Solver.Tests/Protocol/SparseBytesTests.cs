using CsCheck;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Tests.Protocol;

public class SparseBytesTests
{
    private static readonly int[] Zeros = [0, 1, 254, 255, 256, 511, 512, 700];

    [Fact]
    public void Bytes_come_back_whatever_the_runs_of_zeros() => Gen
        .Select(Gen.Int[0, Zeros.Length - 1].Select(index => Zeros[index]), Gen.Byte).Array[0, 8]
        .Sample(
            runs =>
            {
                byte[] bytes = [.. runs.SelectMany(run => new byte[run.Item1].Append(run.Item2))];
                byte[] unpacked = [.. bytes.Select(_ => (byte)9)];

                var packed = SparseBytes.Pack(bytes);
                SparseBytes.Unpack(packed, unpacked);

                Assert.Equal(bytes, unpacked);
                Assert.InRange(packed.Items.Length, 0, 2 * (runs.Length + (bytes.Length / 256)));
            },
            seed: "0000000000001");
}
