namespace SatSched.Core.Propagation;

/// <summary>An orbit without its periodic wobbles, in Earth radii and radians.</summary>
internal readonly record struct MeanOrbit(
    double SemiMajorAxis,
    double Eccentricity,
    double Inclination,
    double Node,
    double Perigee,
    double MeanAnomaly)
{
    /// <summary>In radians a minute.</summary>
    public double MeanMotion => Wgs72.Ke / (SemiMajorAxis * Math.Sqrt(SemiMajorAxis));

    /// <summary>The orbit at the elements' epoch, with Kozai's mean motion turned into Brouwer's.</summary>
    public static MeanOrbit Of(ElementSet elements)
    {
        double inclination = double.DegreesToRadians(elements.InclinationDeg);
        double cos = PortableMath.Cos(inclination);
        double kozaiMotion = elements.MeanMotionRevPerDay * Math.Tau / TimeSpan.MinutesPerDay;
        double oblateness = 0.75 * Wgs72.J2 * ((3 * cos * cos) - 1)
            / PortableMath.Cube(Math.Sqrt(1 - (elements.Eccentricity * elements.Eccentricity)));

        double kozaiAxis = Wgs72.SemiMajorAxisOf(kozaiMotion);
        double delta = oblateness / (kozaiAxis * kozaiAxis);
        double axis = kozaiAxis * (1 - (delta * ((1.0 / 3) + (delta * (1 + (134.0 / 81 * delta))))));
        return new MeanOrbit(
            Wgs72.SemiMajorAxisOf(kozaiMotion / (1 + (oblateness / (axis * axis)))),
            elements.Eccentricity,
            inclination,
            double.DegreesToRadians(elements.NodeDeg),
            double.DegreesToRadians(elements.PerigeeDeg),
            double.DegreesToRadians(elements.MeanAnomalyDeg));
    }
}
