using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using SatSched.Core;
using SatSched.Core.Areas;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;
using SatSched.Core.Propagation;

namespace SatSched.Orbits.Windows;

/// <summary>Finds one satellite's passes over areas, from places along their outlines and within them.</summary>
/// <param name="satellite">With the light that it needs.</param>
/// <param name="grid">From <see cref="GridOf"/>.</param>
internal sealed class AreaPassFinder(
    Satellite satellite, OrbitPath path, ImmutableArray<Target> targets, TargetGrid grid, Horizon horizon)
{
    private const int LeastPlacesWithin = 30;
    private const double WidestSpacingKm = 25;
    private const double WidestOutlineSpacingKm = 5;
    private const int MostOutlinePlaces = 4_000;

    /// <summary>Parts of an area that are seen within this time of each other are on one pass.</summary>
    private const double LongestGapS = 900;

    /// <summary>No place nears a satellite's view faster than this.</summary>
    private const double FastestKmPerS = 12;

    private readonly Trajectory _trajectory = new(path, horizon.Start, horizon.LengthS);
    private readonly RollBand[] _bands = RollBand.Of(satellite);
    private readonly ViewCone _cone = new(satellite);

    /// <summary>The latest pass over each area that has come near.</summary>
    private readonly Dictionary<int, Sighting?> _latest = [];
    private readonly List<Pass> _passes = [];

    /// <summary>The time around the current arc in which the orbit is known. No pass reaches beyond it.</summary>
    private Interval _known;

    public static TargetGrid GridOf(ImmutableArray<Target> targets) => new(
        from target in targets.Index()
        where target.Item.IsArea
        from site in PlacesOf(target.Item.Region!)
        select new TargetGrid.Entry(site, target.Index));

    /// <summary>An aim alone has no surface.</summary>
    public static bool CanImage(Satellite satellite) => !satellite.IsAgile || satellite.SwathKm > 0;

    /// <summary>In no particular order.</summary>
    public List<Pass> FindAll(CancellationToken cancellation)
    {
        foreach (var arc in CanImage(satellite) ? path.KnownArcs : [])
        {
            cancellation.ThrowIfCancellationRequested();
            if (arc.Known != _known)
            {
                CloseAll();
                _known = arc.Known;
            }

            Find(arc);
        }

        CloseAll();
        return _passes;
    }

    private static IEnumerable<Site> PlacesOf(Region region)
    {
        double spacingKm = Math.Min(WidestSpacingKm, Math.Sqrt(region.SurfaceKm2 / LeastPlacesWithin));
        double alongKm =
            Math.Max(Math.Min(WidestOutlineSpacingKm, spacingKm), Outline.LengthKm(region) / MostOutlinePlaces);
        return Lattice.Over(region, spacingKm).Select(Site.Under).Concat(Outline.Places(region, alongKm));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Find(Arc arc)
    {
        var middle = arc.At(0.5).Position;
        double reach = satellite.IsAgile
            ? Reach.Of(arc.First, middle, arc.Last, satellite.MaxOffNadirDeg)
                + (satellite.SwathKm / 2 / GroundPath.SphereKm)
            : Reach.Of(arc.First, middle, arc.Last, satellite.MaxRollDeg + (satellite.FovDeg / 2));
        var sunFirst = _trajectory.SunAt(arc.StartS);
        var light = new Light(arc.StartS, sunFirst, _trajectory.SunAt(arc.StartS + Arc.LongestS) - sunFirst);
        foreach (var run in grid.Near(middle, reach))
        {
            foreach (ref readonly var entry in run.Span)
            {
                if ((satellite.IsAgile || arc.Passes(entry.Site.Position))
                    && SightingOf(entry.Target, arc.StartS) is { } sighting)
                {
                    if (satellite.IsAgile)
                    {
                        Stare(arc, entry.Site, light, sighting);
                    }
                    else
                    {
                        Roll(arc, entry.Site, light, sighting);
                    }
                }
            }
        }
    }

    /// <summary>Null if the satellite lacks the area's sensor.</summary>
    private Sighting? SightingOf(int area, double nowS)
    {
        if (!_latest.TryGetValue(area, out var sighting))
        {
            _latest[area] = sighting = AreaTerms.Of(horizon.Start, satellite, targets[area]) is { } terms
                ? new(area, terms with
                {
                    EarliestS = Math.Max(Math.Max(0, _known.StartS), terms.EarliestS),
                    DeadlineS = Math.Min(Math.Min(_trajectory.EndS, _known.EndS), terms.DeadlineS),
                })
                : null;
        }
        else if (sighting is { IsEmpty: false } && nowS - sighting.LastS > LongestGapS)
        {
            Close(sighting);
            _latest[area] = sighting = new(area, sighting.Terms);
        }

        return sighting;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Roll(Arc arc, in Site site, in Light light, Sighting sighting)
    {
        var (share, motion) = arc.Abeam(site.Position);
        double timeS = arc.StartS + (share * arc.Seconds), rollDeg = motion.RollDegTo(site.Position);
        double slackDeg = Math.Min(satellite.FovDeg / 2, targets[sighting.Area].RollToleranceDeg ?? 90);
        foreach (var (lowDeg, highDeg) in _bands)
        {
            if (lowDeg - slackDeg <= rollDeg && rollDeg <= highDeg + slackDeg
                && (motion.Position - site.Position).Dot(site.Up) > 0
                && sighting.Terms.Allows(new(timeS, rollDeg, light.SineAt(site, timeS))))
            {
                sighting.Add(timeS, rollDeg);
            }
        }
    }

    /// <summary>Seeks the place from each end of the arc, until the pass is known to last that long already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stare(Arc arc, in Site site, in Light light, Sighting sighting)
    {
        double firstS = Math.Max(arc.StartS, sighting.Terms.EarliestS);
        double lastS = Math.Min(arc.EndS, sighting.Terms.DeadlineS);
        foreach (int way in (ReadOnlySpan<int>)[1, -1])
        {
            for (double timeS = way > 0 ? firstS : lastS;
                timeS >= firstS && timeS <= lastS && (way > 0 ? timeS < sighting.FirstS : timeS > sighting.LastS);)
            {
                var motion = _trajectory.At(timeS);
                double shortKm = -_cone.Margin(motion.Position, site) - (satellite.SwathKm / 2);
                if (shortKm <= 0 && light.SineAt(site, timeS) >= sighting.Terms.LeastSunSine)
                {
                    sighting.Add(timeS, motion.RollDegTo(site.Position));
                }

                timeS += way * (1 + Math.Floor(Math.Max(0, shortKm) / FastestKmPerS));
            }
        }
    }

    private void CloseAll()
    {
        foreach (var sighting in _latest.Values.OfType<Sighting>())
        {
            Close(sighting);
        }

        _latest.Clear();
    }

    /// <summary>Adds the pass, rounded outward as far as the area's times allow.</summary>
    private void Close(Sighting sighting)
    {
        var terms = sighting.Terms;
        double first = Math.Max(Math.Ceiling(sighting.FirstS / Pass.Resolution) - 1, Steps(terms.EarliestS, true));
        double last = Math.Min(Math.Floor(sighting.LastS / Pass.Resolution) + 1, Steps(terms.DeadlineS, false));
        if (first < last)
        {
            double startS = Pass.Rounded(first * Pass.Resolution);
            double rollDeg = Pass.Rounded((sighting.LowDeg + sighting.HighDeg) / 2);
            _passes.Add(new(sighting.Area, _trajectory.OrbitAt(startS), startS, rollDeg, (int)(last - first)));
        }

        static double Steps(double timeS, bool up) =>
            up ? Math.Ceiling(timeS / Pass.Resolution) : Math.Floor(timeS / Pass.Resolution);
    }

    /// <summary>The Sun's path during one arc.</summary>
    private readonly record struct Light(double StartS, Vector First, Vector Shift)
    {
        public double SineAt(in Site site, double timeS) =>
            site.Up.Dot(First + ((timeS - StartS) / Arc.LongestS * Shift));
    }

    /// <summary>The times and the rolls at which an area has been seen on one pass.</summary>
    private sealed record Sighting(int Area, AreaTerms Terms)
    {
        public double FirstS { get; private set; } = double.PositiveInfinity;

        public double LastS { get; private set; } = double.NegativeInfinity;

        public double LowDeg { get; private set; } = double.PositiveInfinity;

        public double HighDeg { get; private set; } = double.NegativeInfinity;

        public bool IsEmpty => FirstS > LastS;

        public void Add(double timeS, double rollDeg)
        {
            (FirstS, LastS) = (Math.Min(FirstS, timeS), Math.Max(LastS, timeS));
            (LowDeg, HighDeg) = (Math.Min(LowDeg, rollDeg), Math.Max(HighDeg, rollDeg));
        }
    }
}
