using SatSched.Core.Geometry;

namespace SatSched.Core.Ephemerides;

/// <summary>Interpolates between states at different times, which may come in any order.</summary>
internal static class Polynomial
{
    public static Motion Lagrange(ReadOnlySpan<TimedState> nodes, double timeS)
    {
        Vector position = default, velocity = default;
        for (int own = 0; own < nodes.Length; own++)
        {
            double above = 1, below = 1;
            for (int other = 0; other < nodes.Length; other++)
            {
                above *= other == own ? 1 : timeS - nodes[other].TimeS;
                below *= other == own ? 1 : nodes[own].TimeS - nodes[other].TimeS;
            }

            position += above / below * nodes[own].Inertial.Position;
            velocity += above / below * nodes[own].Inertial.Velocity;
        }

        return new(position, velocity);
    }

    /// <summary>By divided differences, in which each node counts twice.</summary>
    public static Motion Hermite(ReadOnlySpan<TimedState> nodes, double timeS)
    {
        Span<Vector> terms = stackalloc Vector[2 * nodes.Length];
        for (int at = 0; at < terms.Length; at++)
        {
            terms[at] = nodes[at / 2].Inertial.Position;
        }

        for (int order = 1; order < terms.Length; order++)
        {
            for (int at = terms.Length - 1; at >= order; at--)
            {
                terms[at] = order == 1 && at % 2 == 1
                    ? nodes[at / 2].Inertial.Velocity
                    : 1 / (nodes[at / 2].TimeS - nodes[(at - order) / 2].TimeS) * (terms[at] - terms[at - 1]);
            }
        }

        Vector position = default, velocity = default;
        for (int at = terms.Length - 1; at >= 0; at--)
        {
            double sinceS = timeS - nodes[at / 2].TimeS;
            (position, velocity) = (terms[at] + (sinceS * position), position + (sinceS * velocity));
        }

        return new(position, velocity);
    }
}
