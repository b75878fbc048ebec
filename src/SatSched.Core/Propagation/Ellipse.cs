namespace SatSched.Core.Propagation;

/// <summary>Kepler motion in the orbit's plane, with x towards the ascending node.</summary>
/// <param name="MeanArgument">The mean anomaly plus the argument of perigee.</param>
internal readonly record struct Ellipse(
    double SemiMajorAxis,
    double EccentricityX,
    double EccentricityY,
    double MeanArgument)
{
    private const int MaxSteps = 10;
    private const double MaxStep = 0.95;
    private const double Tolerance = 1e-12;

    /// <summary>The minor axis over the major one.</summary>
    public double AxisRatio { get; } = Math.Sqrt(1 - (EccentricityX * EccentricityX) - (EccentricityY * EccentricityY));

    public double SemiLatusRectum => SemiMajorAxis * AxisRatio * AxisRatio;

    public (double Radius, double ArgumentOfLatitude, double RadialSpeed, double TransverseSpeed) Locate()
    {
        var (sin, cos) = PortableMath.SinCos(EccentricArgument());
        var (eSinE, eCosE) = EccentricityTerms(sin, cos);
        double radius = SemiMajorAxis * (1 - eCosE), squeeze = eSinE / (1 + AxisRatio);
        double argument = PortableMath.Atan2(
            sin - EccentricityY - (EccentricityX * squeeze),
            cos - EccentricityX + (EccentricityY * squeeze));
        return (radius, argument, Math.Sqrt(SemiMajorAxis) * eSinE / radius, Math.Sqrt(SemiLatusRectum) / radius);
    }

    /// <summary>Solves Kepler's equation by Newton's method, for the eccentric anomaly plus the perigee.</summary>
    private double EccentricArgument()
    {
        double argument = MeanArgument, step = double.MaxValue;
        for (int count = 0; count < MaxSteps && Math.Abs(step) >= Tolerance; count++)
        {
            var (sin, cos) = PortableMath.SinCos(argument);
            var (eSinE, eCosE) = EccentricityTerms(sin, cos);
            step = (MeanArgument - argument + eSinE) / (1 - eCosE);
            argument += Math.Clamp(step, -MaxStep, MaxStep);
        }

        return argument;
    }

    private (double ESinE, double ECosE) EccentricityTerms(double sin, double cos) =>
        ((EccentricityX * sin) - (EccentricityY * cos), (EccentricityX * cos) + (EccentricityY * sin));
}
