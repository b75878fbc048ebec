using System.Text.RegularExpressions;
using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Formats.Text;

namespace SatSched.Formats.Ephemerides;

internal enum Frame
{
    /// <summary>The true equator and mean equinox of each state's own time, in which all orbits are flown.</summary>
    Teme,

    /// <summary>EME2000, GCRF and an Earth-centred ICRF, which are within a metre of each other in low orbit.</summary>
    Celestial,

    /// <summary>Any ITRF; they differ by centimetres.</summary>
    EarthFixed,
}

/// <summary>Turns states into TEME, by the IAU 1976 precession and the largest terms of the 1980 nutation.</summary>
internal static partial class Frames
{
    public const string Names = "EME2000, GCRF, ICRF, ITRF and TEME";

    private const double ArcSecond = Math.PI / (180 * 3600);
    private const double CenturyDays = 36_525;

    /// <summary>
    /// Multiples of the Moon's and the Sun's anomalies, the Moon's argument of latitude, its elongation and its node;
    /// then the nutation in longitude and in obliquity, in arc seconds. Those left out are each below 0.007.
    /// </summary>
    private static readonly (int Moon, int Sun, int Latitude, int Elongation, int Node, double Along, double Tilt)[]
        Nutation =
        [
            (0, 0, 0, 0, 1, -17.1996, 9.2025), (0, 0, 2, -2, 2, -1.3187, 0.5736), (0, 0, 2, 0, 2, -0.2274, 0.0977),
            (0, 0, 0, 0, 2, 0.2062, -0.0895), (0, 1, 0, 0, 0, 0.1426, 0.0054), (1, 0, 0, 0, 0, 0.0712, -0.0007),
            (0, 1, 2, -2, 2, -0.0517, 0.0224), (0, 0, 2, 0, 1, -0.0386, 0.0200), (1, 0, 2, 0, 2, -0.0301, 0.0129),
            (0, -1, 2, -2, 2, 0.0217, -0.0095), (1, 0, 0, -2, 0, -0.0158, 0), (0, 0, 2, -2, 1, 0.0129, -0.0070),
            (-1, 0, 2, 0, 2, 0.0123, -0.0053),
        ];

    public static Frame? Named(string name) => Spelling.Key(name) switch
    {
        "TEME" or "TEMEOFDATE" => Frame.Teme,
        "EME2000" or "J2000" or "EMEJ2000" or "GCRF" or "GCRS" => Frame.Celestial,
        var key when Realisation().IsMatch(key) => key[1] == 'C' ? Frame.Celestial : Frame.EarthFixed,
        _ => null,
    };

    /// <param name="days">Of UTC since J2000. The minute by which TT differs turns the axes by under 0.001".</param>
    public static Motion ToTeme(Frame frame, Motion motion, double days) => frame switch
    {
        Frame.EarthFixed => Earth.ToInertial(motion, days),
        Frame.Celestial => FromCelestial(motion, days / CenturyDays),
        _ => motion,
    };

    private static Motion FromCelestial(Motion motion, double centuries)
    {
        double zeta = ArcSecond * centuries * (2306.2181 + (centuries * (0.30188 + (centuries * 0.017998))));
        double theta = ArcSecond * centuries * (2004.3109 - (centuries * (0.42665 + (centuries * 0.041833))));
        double z = ArcSecond * centuries * (2306.2181 + (centuries * (1.09468 + (centuries * 0.018203))));
        double obliquity = ArcSecond * (84_381.448 - (46.815 * centuries));
        var (along, tilt) = NutationAt(centuries);
        return new(Turned(motion.Position), Turned(motion.Velocity));

        Vector Turned(Vector vector)
        {
            var meanOfDate = AboutY(vector.TurnedBy(zeta), -theta).TurnedBy(z);
            var trueOfDate = AboutX(AboutX(meanOfDate, -obliquity).TurnedBy(along), obliquity + tilt);
            return trueOfDate.TurnedBy(-along * PortableMath.Cos(obliquity));
        }
    }

    private static (double Along, double Tilt) NutationAt(double centuries)
    {
        double along = 0, tilt = 0;
        foreach (var term in Nutation)
        {
            double degrees = (term.Moon * (134.96298 + (477_198.867398 * centuries)))
                + (term.Sun * (357.52772 + (35_999.050340 * centuries)))
                + (term.Latitude * (93.27191 + (483_202.017538 * centuries)))
                + (term.Elongation * (297.85036 + (445_267.111480 * centuries)))
                + (term.Node * (125.04452 - (1934.136261 * centuries)));
            var (sin, cos) = double.SinCosPi(degrees / 180);
            (along, tilt) = (along + (term.Along * sin), tilt + (term.Tilt * cos));
        }

        return (ArcSecond * along, ArcSecond * tilt);
    }

    private static Vector AboutX(Vector vector, double radians)
    {
        var turned = new Vector(vector.Y, vector.Z, vector.X).TurnedBy(radians);
        return new(turned.Z, turned.X, turned.Y);
    }

    private static Vector AboutY(Vector vector, double radians)
    {
        var turned = new Vector(vector.Z, vector.X, vector.Y).TurnedBy(radians);
        return new(turned.Y, turned.Z, turned.X);
    }

    [GeneratedRegex("^I[CT]RF[0-9]{0,4}$")]
    private static partial Regex Realisation();
}
