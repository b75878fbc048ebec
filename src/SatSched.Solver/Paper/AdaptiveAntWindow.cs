using SatSched.Solver.Numerics;

namespace SatSched.Solver.Paper;

/// <summary>The paper's adaptive ant window.</summary>
internal static class AdaptiveAntWindow
{
    /// <summary>How many successors stay: all up to the window's size, and half of those beyond it.</summary>
    private static int Width(int successors, int size) => successors <= size ? successors : (size + successors) / 2;

    /// <summary>Drops successors at random, each as likely as any other, and keeps the order of the rest.</summary>
    public static Span<T> Narrow<T>(Span<T> successors, int size, ref RandomStream random)
    {
        int width = Width(successors.Length, size);
        if (width == successors.Length)
        {
            return successors;
        }

        for (int index = 0, kept = 0; kept < width; index++)
        {
            successors[kept] = successors[index];
            kept += random.Below(successors.Length - index) < width - kept ? 1 : 0;
        }

        return successors[..width];
    }
}
