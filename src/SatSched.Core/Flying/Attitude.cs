using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Core.Flying;

/// <summary>Where the sensor looks at one instant.</summary>
/// <param name="RollDeg">About the Earth-fixed velocity, positive to the right.</param>
/// <param name="PitchDeg">Ahead of the abeam plane.</param>
/// <param name="OffNadirDeg">From geocentric nadir; 180 for an aim that is below the horizon.</param>
internal readonly record struct Attitude(double RollDeg, double PitchDeg, double OffNadirDeg)
{
    /// <summary>A scan's widest angle can lie between its ends, and changes little in this time.</summary>
    private const double SampleS = 1;
    private const int MostSamples = 10_000;

    /// <param name="trajectory">Needed for an observation that has an aim.</param>
    /// <param name="share">From 0 at the observation's start to 1 at its end.</param>
    public static Attitude Of(Trajectory? trajectory, Observation observation, double share)
    {
        if (observation.Aim is not { } aim)
        {
            return new(observation.RollDeg, 0, Math.Abs(observation.RollDeg));
        }

        var motion = trajectory!.At(double.Lerp(observation.StartS, observation.EndS, share));
        var site = Site.Under(GroundPath.Of(aim).At(share));
        double fromVelocity = (site.Position - motion.Position).AngleTo(motion.Velocity);
        return new(
            motion.RollDegTo(site.Position), 90 - double.RadiansToDegrees(fromVelocity), motion.OffNadirDegTo(site));
    }

    /// <summary>The greatest angle off nadir during an agile observation.</summary>
    public static double WidestDeg(Trajectory trajectory, Aim aim, double startS, double endS)
    {
        var path = GroundPath.Of(aim);
        int samples = (int)Math.Clamp(Math.Ceiling((endS - startS) / SampleS), 1, MostSamples);
        double widestDeg = 0;
        for (int sample = 0; sample <= samples && widestDeg < 180; sample++)
        {
            double share = (double)sample / samples;
            var motion = trajectory.At(startS + (share * (endS - startS)));
            widestDeg = Math.Max(widestDeg, motion.OffNadirDegTo(Site.Under(path.At(share))));
        }

        return widestDeg;
    }
}
