using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Benchmarks.Kernels;

/// <summary>A value is raised in one band, and the front then idles for 20 ticks.</summary>
public class Idling
{
    private const int Ticks = 20;
    private const int SlewCost = 3;
    private const int Steps = 100;
    private const int Rise = 100;

    private readonly RollFront _vector = new();
    private readonly ScalarFront _scalar = new();

    [Params(128, 1024)]
    public int Cells { get; set; }

    private int Bands => Cells / RollFront.Lanes;

    [Benchmark(Baseline = true, OperationsPerInvoke = Steps)]
    public int Scalar()
    {
        _scalar.Reset(Cells, SlewCost, 0);
        for (int step = 0; step < Steps; step++)
        {
            for (int lane = 0; lane < RollFront.Lanes; lane++)
            {
                _scalar.Raise((BandAt(step) * RollFront.Lanes) + lane, (step + 1) * Rise, step * Ticks);
            }

            _scalar.IdleUntil((step + 1) * Ticks);
        }

        return _scalar[Cells / 2];
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public int Vector()
    {
        _vector.Reset(Bands, SlewCost, 0, openingCost: SlewCost);
        for (int step = 0; step < Steps; step++)
        {
            _vector.Raise(BandAt(step), Vector256.Create((step + 1) * Rise), step * Ticks);
            _vector.IdleUntil((step + 1) * Ticks);
        }

        return _vector.Band(Bands / 2)[0];
    }

    private int BandAt(int step) => step * 7 % Bands;
}
