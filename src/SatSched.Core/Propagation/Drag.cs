namespace SatSched.Core.Propagation;

/// <summary>
/// What the atmosphere does to an orbit, as series in time. The symbols C1 to C5, D2 to D4, s, xi and eta are those
/// of Spacetrack Report No. 3, section 6.
/// </summary>
internal sealed class Drag
{
    /// <summary>Below this perigee the theory keeps only its leading terms.</summary>
    private const double FullSeriesPerigeeKm = 220;

    /// <summary>Below this eccentricity the terms that divide by it are dropped.</summary>
    private const double NearlyCircular = 1e-4;

    private const double LeastEccentricity = 1e-6;

    /// <summary>The series mean nothing once they have grown the orbit by a fifth.</summary>
    private const double MaxAxisFactor = 1.1;

    private readonly MeanOrbit _atEpoch;
    private readonly double _eta;
    private readonly double _nodePerMinuteSquared;
    private readonly double _eccentricityPerMinute;
    private readonly double _eccentricitySwing;
    private readonly double _perigeePerMinute;
    private readonly double _anomalySwing;

    /// <summary>By rising power of time: the square root of the semi-major axis over that at the epoch.</summary>
    private readonly double[] _axisFactor;

    /// <summary>By rising power of time: the minutes by which the satellite runs ahead as it sinks.</summary>
    private readonly double[] _lead;

    public Drag(MeanOrbit atEpoch, GravityDrift drift, double bStar)
    {
        _atEpoch = atEpoch;
        double a = atEpoch.SemiMajorAxis, e = atEpoch.Eccentricity, n = atEpoch.MeanMotion, beta2 = 1 - (e * e);
        var (sinI, cosI) = PortableMath.SinCos(atEpoch.Inclination);
        double polar = (3 * cosI * cosI) - 1;

        // Density falls as the fourth power of the height above s, which is lowered for a low perigee.
        double perigeeKm = ((a * (1 - e)) - 1) * Wgs72.RadiusKm;
        double sKm = Math.Clamp(perigeeKm - 78, 20, 78), s = 1 + (sKm / Wgs72.RadiusKm);
        double xi = 1 / (a - s), eta = a * e * xi, eta2 = eta * eta, eEta = e * eta, psi2 = Math.Abs(1 - eta2);
        double density = PortableMath.Square(PortableMath.Square((120 - sKm) / Wgs72.RadiusKm * xi));
        double meanDensity = density / (psi2 * psi2 * psi2 * Math.Sqrt(psi2));
        double oblateness = Wgs72.J2 * xi / psi2;

        double c2 = meanDensity * n * (
            (a * (1 + (1.5 * eta2) + (eEta * (4 + eta2))))
            + (0.375 * oblateness * polar * (8 + (3 * eta2 * (8 + eta2)))));
        double c1 = bStar * c2;
        double c4ByOblateness = (-3 * polar * (1 - (2 * eEta) + (eta2 * (1.5 - (0.5 * eEta)))))
            + (0.75 * sinI * sinI * ((2 * eta2) - (eEta * (1 + eta2))) * PortableMath.Cos(2 * atEpoch.Perigee));
        double c4 = 2 * n * meanDensity * a * beta2
            * ((eta * (2 + (0.5 * eta2))) + (e * (0.5 + (2 * eta2))) - (oblateness / a * c4ByOblateness));

        _eta = eta;
        _nodePerMinuteSquared = 3.5 * beta2 * drift.FirstOrderNodeRate * c1;
        _eccentricityPerMinute = bStar * c4;
        if (perigeeKm < FullSeriesPerigeeKm)
        {
            _axisFactor = [1, -c1];
            _lead = [0, 0, 1.5 * c1];
            return;
        }

        (_axisFactor, _lead) = FullSeries(a, s, c1);
        double c5 = 2 * meanDensity * a * beta2 * (1 + (2.75 * (eta2 + eEta)) + (eEta * eta2));
        _eccentricitySwing = bStar * c5;
        if (e > NearlyCircular)
        {
            double c3 = -2 * density * xi * (Wgs72.J3 / Wgs72.J2) * n * sinI / e;
            _perigeePerMinute = bStar * c3 * PortableMath.Cos(atEpoch.Perigee);
            _anomalySwing = -2.0 / 3 * density * bStar / eEta;
        }
    }

    /// <summary>Adds drag to an orbit that gravity has advanced. Null once the series break down.</summary>
    public MeanOrbit? Apply(MeanOrbit orbit, double minutes)
    {
        double shift = (_perigeePerMinute * minutes)
            + (_anomalySwing * (Swing(orbit.MeanAnomaly) - Swing(_atEpoch.MeanAnomaly)));
        double anomaly = orbit.MeanAnomaly + shift;
        double eccentricity = orbit.Eccentricity - (_eccentricityPerMinute * minutes)
            - (_eccentricitySwing * (PortableMath.Sin(anomaly) - PortableMath.Sin(_atEpoch.MeanAnomaly)));

        // The factor is squared, so past zero it would lift a fallen satellite back into orbit.
        double axisFactor = Sum(_axisFactor, minutes);
        if (axisFactor is not (> 0 and < MaxAxisFactor) || eccentricity is not (>= -0.001 and < 1))
        {
            return null;
        }

        return orbit with
        {
            SemiMajorAxis = orbit.SemiMajorAxis * axisFactor * axisFactor,
            Eccentricity = Math.Max(eccentricity, LeastEccentricity),
            Node = orbit.Node + (_nodePerMinuteSquared * minutes * minutes),
            Perigee = orbit.Perigee - shift,
            MeanAnomaly = anomaly + (_atEpoch.MeanMotion * Sum(_lead, minutes)),
        };
    }

    private static (double[] AxisFactor, double[] Lead) FullSeries(double a, double s, double c1)
    {
        double xi = 1 / (a - s), c1Squared = c1 * c1;
        double d2 = 4 * a * xi * c1Squared;
        double d3 = d2 * xi * c1 * ((17 * a) + s) / 3;
        double d4 = d2 * a * xi * xi * c1Squared * ((221 * a) + (31 * s)) / 6;
        double[] lead =
        [
            0,
            0,
            1.5 * c1,
            d2 + (2 * c1Squared),
            ((3 * d3) + (c1 * ((12 * d2) + (10 * c1Squared)))) / 4,
            ((3 * d4) + (12 * c1 * d3) + (6 * d2 * d2) + (15 * c1Squared * ((2 * d2) + c1Squared))) / 5,
        ];
        return ([1, -c1, -d2, -d3, -d4], lead);
    }

    private static double Sum(double[] series, double minutes)
    {
        double sum = 0;
        for (int power = series.Length - 1; power >= 0; power--)
        {
            sum = (sum * minutes) + series[power];
        }

        return sum;
    }

    private double Swing(double anomaly)
    {
        double closeness = 1 + (_eta * PortableMath.Cos(anomaly));
        return closeness * closeness * closeness;
    }
}
