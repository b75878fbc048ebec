using SatSched.Core;
using SatSched.Solver.Branching;
using SatSched.Solver.Model;
using SatSched.Solver.Pricing;
using SatSched.Solver.Protocol;

namespace SatSched.Solver.Hybrid;

/// <summary>An iteration, as far as the work on the bound depends on it.</summary>
/// <param name="Number">From 0.</param>
/// <param name="Progress">That of the generation when it ends.</param>
/// <param name="MustProve">Whether the user's limit is so near that the present prices should be proven.</param>
/// <param name="CanWait">Whether the ants need the time more.</param>
internal readonly record struct ProofStep(
    int Number, Generation Generation, double Progress, bool MustProve, bool CanWait);

/// <summary>When <c>hybrid</c> works on its bound: the passes, and on a small problem the branches.</summary>
internal sealed class Proof
{
    // Until then the steps are too long for a generation without a gain to mean much.
    private const int LeastPasses = 100;

    // From this generation on, one in so many iterations works on the branches, for about as long as the others take.
    private const int BranchingFrom = 4;
    private const int BranchEvery = 16;

    // By this iteration the ants seldom improve a small schedule, so the branches get most of the time.
    private const int MostlyBranchingFrom = 400;
    private const int BranchEveryLater = 4;

    private readonly SearchShape _shape;
    private readonly LagrangianBound _bound;
    private readonly BranchTree? _branches;
    private double _boundBeforeGeneration;
    private bool _isSettled;

    // Whether a pass of this generation has been one that proves.
    private bool _hasProved;

    /// <param name="problem">Unsteered.</param>
    public Proof(Problem problem, PricedLimits limits, SearchShape shape)
    {
        _shape = shape;
        _bound = new LagrangianBound(problem, limits, shape.Anneals ? null : Opening.Prices(limits));
        _branches = BranchTree.Suits(problem, limits) ? new() : null;
        _boundBeforeGeneration = _bound.Value;
    }

    /// <summary>The most that the search can add to the frozen part.</summary>
    public double Bound => Math.Min(_bound.Value, _bound.Rounded(_branches?.Bound ?? double.PositiveInfinity));

    public bool NextPassProves => _shape.BeamOf(_bound.Passes) is null;

    public IReadOnlyList<Bottleneck> Bottlenecks(IReadOnlyList<SatellitePlan> best) => _bound.Bottlenecks(best);

    /// <param name="profit">What the best plans add to the frozen part.</param>
    public Round Ask(ProofStep step, double profit)
    {
        int? beam = step.MustProve ? null : _shape.BeamOf(_bound.Passes);
        var grid = step.Generation.BoundGrid(step.Progress) with { Beam = beam };
        bool makesPass =
            !_isSettled && (step.MustProve || (!step.CanWait && _shape.MakesPass(step.Number, _bound.Passes, grid)));
        return new([.. BranchOrders(step, profit), .. makesPass ? _bound.Ask(grid) : []], RoundKind.Errands);
    }

    /// <param name="round">As it was asked for this step, with its replies.</param>
    public void Absorb(Round round, ProofStep step)
    {
        _branches?.Absorb([.. round.RepliesOf<BranchReply>()]);
        if (round.Orders.OfType<PricingOrder>().FirstOrDefault() is { Grid.Beam: var beam })
        {
            // Passes over agile satellites are few and slow, so their steps do not start afresh with each generation.
            double length = _shape.Anneals ? 2.8 / (8 + _bound.Passes) : step.Generation.BoundStep(step.Progress);
            _bound.Absorb(round.RepliesOf<PricingReply>(), length, proves: beam is null);
            _hasProved |= beam is null;
        }

        if (step.Progress >= 1)
        {
            _isSettled |= _hasProved
                && (_shape.PricesOnGrid ? step.Generation.PricesAtFinest : _bound.Passes > LeastPasses)
                && _bound.Value > _boundBeforeGeneration * (1 - 2e-4);
            (_boundBeforeGeneration, _hasProved) = (_bound.Value, false);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_boundBeforeGeneration);
        writer.Write(_isSettled);
        writer.Write(_hasProved);
        _bound.Save(writer);
        _branches?.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _boundBeforeGeneration = reader.ReadDouble();
        (_isSettled, _hasProved) = (reader.ReadBoolean(), reader.ReadBoolean());
        _bound.Restore(reader);
        _branches?.Restore(reader);
    }

    private BranchOrder[] BranchOrders(ProofStep step, double profit)
    {
        int every = step.Number < MostlyBranchingFrom ? BranchEvery : BranchEveryLater;
        if (_branches is null || step.Generation.Number < BranchingFrom || step.Number % every != 0)
        {
            return [];
        }

        if (!_branches.IsStarted)
        {
            _branches.Start(_bound.Prices);
        }

        return _branches.Ask(_shape.Width, _shape.Satellites[0], _bound.EnoughFor(profit));
    }
}
