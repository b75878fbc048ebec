namespace SatSched.Core.Propagation;

/// <summary>The steady turning of an orbit's angles under J2 and J4, in radians a minute.</summary>
/// <param name="FirstOrderNodeRate">The part of the node's rate that is linear in J2, which drag scales.</param>
internal readonly record struct GravityDrift(
    double AnomalyRate,
    double PerigeeRate,
    double NodeRate,
    double FirstOrderNodeRate)
{
    public static GravityDrift Of(MeanOrbit orbit)
    {
        double cos = PortableMath.Cos(orbit.Inclination), cos2 = cos * cos, cos4 = cos2 * cos2;
        double beta = Math.Sqrt(1 - (orbit.Eccentricity * orbit.Eccentricity));
        double latusSquared = PortableMath.Square(orbit.SemiMajorAxis * beta * beta);
        double byJ2 = 1.5 * Wgs72.J2 * orbit.MeanMotion / latusSquared;
        double byJ2Squared = 0.5 * byJ2 * Wgs72.J2 / latusSquared;
        double byJ4 = -15.0 / 32 * Wgs72.J4 * orbit.MeanMotion / (latusSquared * latusSquared);

        return new GravityDrift(
            AnomalyRate: orbit.MeanMotion
                + (byJ2 / 2 * beta * ((3 * cos2) - 1))
                + (byJ2Squared / 16 * beta * (13 - (78 * cos2) + (137 * cos4))),
            PerigeeRate: (byJ2 / 2 * ((5 * cos2) - 1))
                + (byJ2Squared / 16 * (7 - (114 * cos2) + (395 * cos4)))
                + (byJ4 * (3 - (36 * cos2) + (49 * cos4))),
            NodeRate: cos * (-byJ2 + (byJ2Squared / 2 * (4 - (19 * cos2))) + (2 * byJ4 * (3 - (7 * cos2)))),
            FirstOrderNodeRate: -byJ2 * cos);
    }

    public MeanOrbit Advance(MeanOrbit orbit, double minutes) => orbit with
    {
        MeanAnomaly = orbit.MeanAnomaly + (AnomalyRate * minutes),
        Perigee = orbit.Perigee + (PerigeeRate * minutes),
        Node = orbit.Node + (NodeRate * minutes),
    };
}
