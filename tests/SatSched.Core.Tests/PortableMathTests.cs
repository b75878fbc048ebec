using CsCheck;

namespace SatSched.Core.Tests;

public class PortableMathTests
{
    [Fact]
    public void Powers_agree_with_the_runtime() => Gen.Select(Gen.Double[1e-9, 1e9], Gen.Double[-3, 3]).Sample(
        (x, exponent) => Assert.Equal(1, PortableMath.Pow(x, exponent) / Math.Pow(x, exponent), 1e-10),
        seed: "0000000000001",
        iter: 1000,
        threads: 1);

    [Fact]
    public void Angles_and_roots_agree_with_the_runtime() => Gen.Select(Gen.Double[-9, 9], Gen.Double[-9, 9]).Sample(
        (y, x) =>
        {
            Assert.Equal(Math.Atan2(y, x), PortableMath.Atan2(y, x), 2e-15);
            Assert.Equal(Math.Sin(x), PortableMath.Sin(x), 4e-15);
            Assert.Equal(Math.Cbrt(10 + x), PortableMath.CubeRoot(10 + x), 2e-15);
        },
        seed: "0000000000001",
        iter: 1000,
        threads: 1);
}
