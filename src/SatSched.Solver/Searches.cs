using SatSched.Solver.Greedy;
using SatSched.Solver.Hybrid;
using SatSched.Solver.Model;
using SatSched.Solver.Paper;
using SatSched.Solver.Protocol;

namespace SatSched.Solver;

internal static class Searches
{
    /// <exception cref="Core.InputException">The algorithm does not model something that the instance uses.</exception>
    public static ISearch Create(Problem problem, SearchOptions options)
    {
        options.Validate(problem.Instance);
        return options.Algorithm switch
        {
            Algorithm.Hybrid => new HybridSearch(problem, options),
            Algorithm.IacoTm or Algorithm.Iaco or Algorithm.TacoTm => new ColonySearch(problem, options),
            Algorithm.Greedy => new GreedySearch(problem),
            _ => throw new NotSupportedException($"There is no search for {options.Algorithm}."),
        };
    }
}
