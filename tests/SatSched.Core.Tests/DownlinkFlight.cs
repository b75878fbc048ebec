using SatSched.Core.Geometry;
using SatSched.Core.Propagation;
using static SatSched.Core.Tests.Overflight;

namespace SatSched.Core.Tests;

/// <summary>A station that sees the <see cref="Overflight"/> from about 30 to 690 s.</summary>
internal static class DownlinkFlight
{
    public static readonly Satellite Sender = Sample.Satellite() with { Elements = Orbit, DownlinkPerS = 0.5 };

    public static readonly Station Ground = At(Beside("G", 360, 300));

    public static Station At(Target place) =>
        new() { Id = place.Id, LatDeg = place.LatDeg!.Value, LonDeg = place.LonDeg!.Value };

    public static Outage Out(string id, double fromS, double toS) =>
        new(id, Sample.Epoch.AddSeconds(fromS), Sample.Epoch.AddSeconds(toS));

    /// <summary>From SGP4 itself.</summary>
    public static double ElevationDeg(Station station, double timeS)
    {
        double angle = Earth.SiderealAngle(Earth.DaysSinceJ2000(Sample.Epoch.AddSeconds(timeS)));
        var site = Site.At(station.LatDeg, station.LonDeg);
        var sight = new Sgp4(Orbit).At(timeS / 60)!.Value.Inertial.Position - site.Position.TurnedBy(angle);
        return double.RadiansToDegrees(Math.Asin(sight.Unit.Dot(site.Up.TurnedBy(angle))));
    }
}
