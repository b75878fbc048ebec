using SatSched.Core;
using SatSched.Solver.Numerics;

namespace SatSched.Solver.Paper;

/// <summary>A task that an ant may take next. Its weight starts as eta^beta.</summary>
internal readonly record struct Successor(int Task, double Weight);

/// <summary>The ants' rule of choice: in proportion to pheromone^alpha * eta^beta.</summary>
internal static class Roulette
{
    /// <summary>Picks a task from successors in order of task, and spoils their weights.</summary>
    public static int Spin(
        Span<Successor> successors, Pheromone pheromone, int from, double alpha, ref RandomStream random)
    {
        // Few edges are trails. They share the wheel with the rest, which all have the background level.
        var trails = pheromone.TrailsFrom(from);
        var onTrails = trails.Length <= 256 ? stackalloc Successor[trails.Length] : new Successor[trails.Length];
        int count = 0;
        foreach (var trail in trails)
        {
            int index = successors.BinarySearch(new ByTask(trail.To));
            if (index >= 0)
            {
                double weight = successors[index].Weight * PortableMath.Pow(pheromone.LevelOf(trail), alpha);
                onTrails[count++] = new Successor(trail.To, weight);
                successors[index] = new Successor(trail.To, 0);
            }
        }

        onTrails = onTrails[..count];
        double trailWeight = Total(onTrails), otherEta = Total(successors);
        double otherWeight = otherEta * PortableMath.Pow(pheromone.Background, alpha);

        // In phase two both weights can be zero. The choice then falls on the others, by eta alone.
        return random.Uniform() * (trailWeight + otherWeight) < trailWeight
            ? Pick(onTrails, random.Uniform() * trailWeight)
            : Pick(successors, random.Uniform() * otherEta);
    }

    private static double Total(ReadOnlySpan<Successor> successors)
    {
        double total = 0;
        foreach (var successor in successors)
        {
            total += successor.Weight;
        }

        return total;
    }

    private static int Pick(ReadOnlySpan<Successor> successors, double mark)
    {
        double total = 0;
        foreach (var successor in successors)
        {
            total += successor.Weight;
            if (total > mark)
            {
                return successor.Task;
            }
        }

        // Every weight underflowed.
        return successors[0].Task;
    }

    private readonly struct ByTask(int task) : IComparable<Successor>
    {
        public int CompareTo(Successor other) => task.CompareTo(other.Task);
    }
}
