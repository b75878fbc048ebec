using SatSched.Core.Areas;
using SatSched.Core.Flying;
using static SatSched.Core.Tests.Overflight;

namespace SatSched.Core.Tests;

/// <summary>A square degree under the <see cref="Overflight"/> at 400 s, and observations of it.</summary>
internal static class AreaFlight
{
    public static readonly Satellite Rolling = Sample.Satellite() with { Elements = Orbit };
    public static readonly Satellite Scanning = Agile with { SwathKm = 20, ScanKmPerS = 7 };
    public static readonly Target Square = SquareAround(Beside("square", 400, 0));
    public static readonly Observation Strip = new("A", 1, 380, 420, 0, ["square"]);

    /// <summary>Northward through the square's middle, from 0.2 degrees south of it to as far north.</summary>
    public static readonly Observation Scan = Strip with
    {
        StartS = 395,
        EndS = 405,
        Aim = Beside("", 400, 0) is { LatDeg: { } lat, LonDeg: { } lon } ? new(lat - 0.2, lon, lat + 0.2, lon) : null,
    };

    public static Target SquareAround(Target place, double halfDeg = 0.5) => SampleAreas.Area(
        place.Id,
        SampleAreas.Box(
            place.LonDeg!.Value - halfDeg,
            place.LatDeg!.Value - halfDeg,
            place.LonDeg.Value + halfDeg,
            place.LatDeg.Value + halfDeg));

    /// <summary>Without windows, which neither the rules nor the reasons read for an area.</summary>
    public static Instance Of(Satellite satellite, Target area, int? mostInAll = null) =>
        new("", Sample.Epoch, [satellite], [area], [], new() { HorizonS = HorizonS, MaxObservations = mostInAll });

    public static Coverage Cover(this Instance instance, params Observation[] observations) =>
        Coverage.OfEach(instance, Timeline.OfEach(instance, new(0, null, [.. observations]))).Single();

    /// <summary>With its share and its profit stated rightly.</summary>
    public static Schedule Stated(this Instance instance, params Observation[] observations)
    {
        double share = instance.Cover(observations).Share;
        return new(share, null, [.. observations]) { Areas = [new(instance.Targets[0].Id, share)] };
    }
}
