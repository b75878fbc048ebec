namespace SatSched.Solver.Numerics;

internal static class Bisection
{
    /// <summary>The index of the first item whose key exceeds the value, among items in order of that key.</summary>
    public static int FirstAbove<T>(ReadOnlySpan<T> items, double value, Func<T, double> key) =>
        ~items.BinarySearch(new Above<T>(value, key));

    // Never equal to an item, so the search always ends between two.
    private readonly struct Above<T>(double value, Func<T, double> key) : IComparable<T>
    {
        public int CompareTo(T? other) => key(other!) > value ? -1 : 1;
    }
}
