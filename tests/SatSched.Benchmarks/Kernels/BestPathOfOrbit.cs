using BenchmarkDotNet.Attributes;
using SatSched.Benchmarks.Running;
using SatSched.Solver.Model;
using SatSched.Solver.Rolling;
using SatSched.Solver.Rolling.Paths;

namespace SatSched.Benchmarks.Kernels;

/// <summary>The whole programme, grid included, on the busiest orbit of one satellite over 10,000 targets.</summary>
public class BestPathOfOrbit
{
    private readonly PathProgramme _vector = new();
    private readonly ScalarProgramme _scalar = new();
    private Offer[] _offers = [];
    private PathQuery _query;

    /// <summary>Roll cells across the field of view.</summary>
    [Params(8, 64)]
    public int CellsPerView { get; set; }

    /// <summary>As for the bound, or else as for an ant.</summary>
    [Params(false, true)]
    public bool Optimistic { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var problem = new Problem(Family.Generate(Family.Clustered(1, 10_000)));
        var orbit = problem.Orbits.Cast<RollingOrbit>().MaxBy(each => each.Windows.Length)!;
        var (ranks, priorities, limits) = (orbit.EndRanks, problem.Priorities, orbit.Limits);
        _offers = [.. orbit.Windows.Select((each, index) => new Offer(
            index, ranks[index], each.StartS, each.EndS, each.LowDeg, each.HighDeg, priorities[each.Target]))];
        _query = new PathQuery(limits, new Tariff(0.1, 0.05, 0), limits.StepDeg(CellsPerView), Optimistic, 0);
    }

    [Benchmark(Baseline = true)]
    public double Scalar() => _scalar.ValueOf(_offers, _query);

    [Benchmark]
    public double Vector() => _vector.Solve(_offers, _query).Use.Value;
}
