using SatSched.Core.Geometry;

namespace SatSched.Core.Propagation;

/// <summary>
/// The near-Earth SGP4 theory of Hoots and Roehrich (Spacetrack Report No. 3, 1980), with the corrections of Vallado,
/// Crawford, Hujsak and Kelso (AIAA 2006-6753).
/// </summary>
internal sealed class Sgp4
{
    /// <summary>From this period on the Moon and Sun matter, and element sets are fitted to another theory.</summary>
    public const double DeepSpaceMinutes = 225;

    private readonly MeanOrbit _atEpoch;
    private readonly GravityDrift _drift;
    private readonly Drag _drag;
    private readonly double _sinI;
    private readonly double _cosI;

    public Sgp4(ElementSet elements)
    {
        _atEpoch = MeanOrbit.Of(elements);
        _drift = GravityDrift.Of(_atEpoch);
        _drag = new Drag(_atEpoch, _drift, elements.BStar);
        (_sinI, _cosI) = PortableMath.SinCos(_atEpoch.Inclination);
    }

    public double PeriodMinutes => Math.Tau / _atEpoch.MeanMotion;

    /// <summary>The state some minutes after the epoch, or null when the elements give none above ground.</summary>
    public OrbitState? At(double minutes)
    {
        if (_drag.Apply(_drift.Advance(_atEpoch, minutes), minutes) is not { } mean)
        {
            return null;
        }

        var state = WithShortPeriodTerms(mean, WithLongPeriodTerms(mean));
        return state.Radius >= 1 ? state.ToOrbitState() : null;
    }

    /// <summary>Adds the slow effect of J3, in elements that stay defined for a circular orbit.</summary>
    private Ellipse WithLongPeriodTerms(MeanOrbit mean)
    {
        double e = mean.Eccentricity;
        var (sinPerigee, cosPerigee) = PortableMath.SinCos(mean.Perigee);
        double pear = -0.5 * (Wgs72.J3 / Wgs72.J2) * _sinI / (mean.SemiMajorAxis * (1 - (e * e)));

        // The divisor vanishes for a retrograde equatorial orbit.
        double lead = 0.5 * pear * e * cosPerigee * (3 + (5 * _cosI)) / Math.Max(1 + _cosI, 1.5e-12);
        return new Ellipse(
            mean.SemiMajorAxis,
            e * cosPerigee,
            (e * sinPerigee) + pear,
            (mean.MeanAnomaly + mean.Perigee + lead) % Math.Tau);
    }

    /// <summary>Adds the effect of J2 that repeats twice a revolution.</summary>
    private PolarState WithShortPeriodTerms(MeanOrbit mean, Ellipse ellipse)
    {
        var (radius, argument, radialSpeed, transverseSpeed) = ellipse.Locate();
        var (sin2U, cos2U) = PortableMath.SinCos(2 * argument);
        double cos2 = _cosI * _cosI, sin2 = 1 - cos2, polar = (3 * cos2) - 1;
        double length = 0.5 * Wgs72.J2 / ellipse.SemiLatusRectum;
        double angle = length / ellipse.SemiLatusRectum;
        double speed = length * mean.MeanMotion / Wgs72.Ke;

        return new PolarState(
            Radius: (radius * (1 - (1.5 * angle * ellipse.AxisRatio * polar))) + (0.5 * length * sin2 * cos2U),
            ArgumentOfLatitude: argument - (0.25 * angle * ((7 * cos2) - 1) * sin2U),
            Node: mean.Node + (1.5 * angle * _cosI * sin2U),
            Inclination: mean.Inclination + (1.5 * angle * _cosI * _sinI * cos2U),
            RadialSpeed: radialSpeed - (speed * sin2 * sin2U),
            TransverseSpeed: transverseSpeed + (speed * ((sin2 * cos2U) + (1.5 * polar))));
    }

    /// <summary>In Earth radii and radians, with speeds relative to a circular orbit of one Earth radius.</summary>
    private readonly record struct PolarState(
        double Radius,
        double ArgumentOfLatitude,
        double Node,
        double Inclination,
        double RadialSpeed,
        double TransverseSpeed)
    {
        public OrbitState ToOrbitState()
        {
            var (sinU, cosU) = PortableMath.SinCos(ArgumentOfLatitude);
            var (sinNode, cosNode) = PortableMath.SinCos(Node);
            var (sinI, cosI) = PortableMath.SinCos(Inclination);
            var toNode = new Vector(cosNode, sinNode, 0);
            var toApex = new Vector(-sinNode * cosI, cosNode * cosI, sinI);
            var outward = (cosU * toNode) + (sinU * toApex);
            var forward = (cosU * toApex) - (sinU * toNode);
            var velocity = Wgs72.RadiusKm * Wgs72.Ke / 60 * ((RadialSpeed * outward) + (TransverseSpeed * forward));
            return new OrbitState(new Motion(Wgs72.RadiusKm * Radius * outward, velocity), sinU >= 0);
        }
    }
}
