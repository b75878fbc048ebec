namespace SatSched.Core;

/// <summary>
/// Functions from arithmetic alone: logarithms and powers good to about 1e-11, the others to a few bits. The runtime's
/// own come from the platform's C library and may differ in the last bit between nodes, which would change the
/// schedule that a seed gives.
/// </summary>
internal static class PortableMath
{
    public const double Ln2 = 0.6931471805599453;

    private const double Sqrt2 = 1.4142135623730951;

    private static ReadOnlySpan<double> AtanSeries =>
        [1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1];

    /// <param name="x">Positive and finite.</param>
    public static double Log(double x)
    {
        int exponent = Math.ILogB(x * Sqrt2);
        double mantissa = Math.ScaleB(x, -exponent);
        double z = (mantissa - 1) / (mantissa + 1), square = z * z, series = 0;
        for (int power = 13; power > 0; power -= 2)
        {
            series = (series * square) + (1.0 / power);
        }

        return (exponent * Ln2) + (2 * z * series);
    }

    public static double Exp(double x)
    {
        x = Math.Clamp(x, -1000, 1000);
        double doublings = Math.Round(x / Ln2), rest = x - (doublings * Ln2), series = 1;
        for (int term = 10; term > 0; term--)
        {
            series = 1 + (series * (rest / term));
        }

        return Math.ScaleB(series, (int)doublings);
    }

    /// <param name="x">Not negative, and finite.</param>
    /// <param name="exponent">Not negative, unless <paramref name="x"/> is positive.</param>
    public static double Pow(double x, double exponent) =>
        exponent == 0 ? 1 : exponent == 1 || x == 0 ? x : Exp(exponent * Log(x));

    public static double Square(double x) => x * x;

    public static double Cube(double x) => x * x * x;

    /// <param name="x">Positive and finite.</param>
    public static double CubeRoot(double x)
    {
        double root = Pow(x, 1.0 / 3);
        return root - ((Cube(root) - x) / (3 * root * root));
    }

    /// <summary>The runtime works out its functions of half turns itself, without the C library.</summary>
    public static (double Sin, double Cos) SinCos(double radians) => double.SinCosPi(radians / Math.PI);

    public static double Sin(double radians) => double.SinPi(radians / Math.PI);

    public static double Cos(double radians) => double.CosPi(radians / Math.PI);

    public static double Atan2(double y, double x)
    {
        double across = Math.Abs(y), along = Math.Abs(x);
        double angle = across == 0 ? 0 : across <= along ? Atan(across / along) : (Math.PI / 2) - Atan(along / across);
        return Math.CopySign(x < 0 ? Math.PI - angle : angle, y);
    }

    /// <param name="tangent">From 0 to 1. Halving its angle twice makes the series short.</param>
    private static double Atan(double tangent)
    {
        tangent /= 1 + Math.Sqrt(1 + (tangent * tangent));
        tangent /= 1 + Math.Sqrt(1 + (tangent * tangent));
        double square = tangent * tangent, series = 0;
        foreach (double coefficient in AtanSeries)
        {
            series = coefficient - (series * square);
        }

        return 4 * tangent * series;
    }
}
