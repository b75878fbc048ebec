using SatSched.Solver.Protocol;

namespace SatSched.Solver.Branching;

/// <summary>The schedules that keep to some splits.</summary>
/// <param name="Bound">None of them earns more.</param>
/// <param name="Prices">By limit, those at which the search for a lower bound starts.</param>
internal sealed record Branch(double Bound, Packed<RollSplit> Splits, Packed<double> Prices);

/// <summary>Asks for a lower bound on a branch, and for where to split it next.</summary>
/// <param name="Satellite">Any, since it concerns them all.</param>
/// <param name="Enough">Once the bound is below this, the branch needs no more work.</param>
internal sealed record BranchOrder(int Satellite, Branch Branch, double Enough) : WorkOrder(Satellite)
{
    public override WorkReply Run(Workbench bench, CancellationToken cancellation) => bench.Unsteered.WithTool(
        tools => new BranchPricer(tools.Problem), pricer => pricer.Tighten(Branch, Enough, cancellation));
}

/// <param name="Branch">With its new bound, and the prices that gave it.</param>
/// <param name="Next">Either side of the next split. None if no split would help.</param>
internal sealed record BranchReply(Branch Branch, Packed<RollSplit> Next) : WorkReply;
