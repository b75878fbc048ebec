using SatSched.Core;
using SatSched.Core.Flying;
using SatSched.Core.Geometry;

namespace SatSched.Baselines.Flight;

/// <summary>A target that a candidate may list.</summary>
/// <param name="SetsLength">Whether it needs the whole of a stare. True for every target of a strip.</param>
internal sealed record Listing(int Target, bool SetsLength, double LowDeg = 0, double HighDeg = 0)
{
    public required Earning Earning { get; init; }
}

/// <summary>An observation that a schedule may hold, but for its roll and the targets that it lists.</summary>
/// <param name="LastStartS">Later than the first only for a strip that minOnS pads, without a time step.</param>
/// <param name="Aim">Null for a strip.</param>
internal sealed record Candidate(int Orbit, double StartS, double LastStartS, double OnS, Listing[] Listings, Aim? Aim)
{
    private const double Rounding = 1e-7;

    public double EndS => StartS + OnS;

    public double LowDeg => Listings.Min(listing => listing.LowDeg);

    public double HighDeg => Listings.Max(listing => listing.HighDeg);

    /// <summary>Every stare at a target, or every strip that is no longer than some of its windows need.</summary>
    public static Candidate[] AllOf(Instance instance, int satellite)
    {
        Window[] windows = [.. instance.Windows.Where(window => window.Satellite == satellite)];
        var craft = instance.Satellites[satellite];
        double horizonS = instance.Terms.HorizonS!.Value;
        return [.. (craft.IsAgile ? Stares(instance, satellite, windows) : Strips(instance, craft, windows))
            .Where(each => each.OnS <= craft.MaxOnS + Rounding && each.StartS >= 0 && each.EndS <= horizonS + Rounding)
            .Where(each => !instance.OutagesOf(craft.Id).Any(outage => outage.Overlaps(each.StartS, each.EndS)))
            .OrderBy(each => each.StartS)];
    }

    public Vector Place() => Site.At(Aim!.FromLatDeg, Aim.FromLonDeg).Position;

    private static IEnumerable<Candidate> Stares(Instance instance, int satellite, Window[] windows)
    {
        double stepS = instance.Terms.TimeStepS ?? 1, minOnS = instance.Satellites[satellite].MinOnS;
        var trajectory = instance.TrajectoryOf(satellite)!;
        var starts =
            from window in windows
            let target = instance.Targets[window.Target]
            let onS = stepS * Math.Ceiling((Math.Max(target.NeededS, minOnS) / stepS) - Rounding)
            from startS in Steps(window.StartS, window.EndS - onS, stepS)
            group (window.Target, OnS: onS, Item: target) by (target.LatDeg, target.LonDeg, StartS: startS);
        return
            from together in starts
            let startS = together.Key.StartS
            from onS in together.Select(each => each.OnS).Distinct()
            let aim = Aim.Stare(together.Key.LatDeg!.Value, together.Key.LonDeg!.Value)
            let angleDeg = Attitude.WidestDeg(trajectory, aim, startS, startS + onS)
            let listings = (
                from each in together
                where each.OnS <= onS && each.Item.IsWanted(instance.Epoch, startS, startS + onS)
                let earning = Earning.Of(instance, instance.Satellites[satellite], each.Target, startS, angleDeg)
                where earning is not null
                select new Listing(each.Target, each.OnS == onS) { Earning = earning }).ToArray()
            where listings.Length > 0
            select new Candidate(trajectory.OrbitAt(startS), startS, startS, onS, listings, aim);
    }

    private static IEnumerable<Candidate> Strips(Instance instance, Satellite craft, Window[] windows)
    {
        var spans =
            from first in windows
            from last in windows
            where first.Orbit == last.Orbit && first.StartS <= last.StartS && first.EndS <= last.EndS
                && Math.Abs(first.RollDeg - last.RollDeg) <= craft.FovDeg + Rounding
            from span in Spans(first.StartS, last.EndS, craft.MinOnS, instance.Terms)
            select (first.Orbit, span.StartS, span.LastStartS, span.OnS);
        return
            from span in spans.Distinct()
            from band in craft.FovDeg > 0 ? Bands(craft) : SingleRolls(craft, windows)
            let listings = (
                from window in windows
                where window.Orbit == span.Orbit && span.LastStartS <= window.StartS + Rounding
                    && window.EndS <= span.StartS + span.OnS + Rounding
                let lowDeg = Math.Max(band.LowDeg, Math.Max(window.MinRollDeg, window.RollDeg - (craft.FovDeg / 2)))
                let highDeg = Math.Min(band.HighDeg, Math.Min(window.MaxRollDeg, window.RollDeg + (craft.FovDeg / 2)))
                let abeamS = (window.StartS + window.EndS) / 2
                let earning = Earning.Of(instance, craft, window.Target, abeamS, Math.Abs(window.RollDeg))
                where lowDeg <= highDeg + Rounding && earning is not null
                select new Listing(window.Target, SetsLength: true, lowDeg, highDeg) { Earning = earning }).ToArray()
            where listings.Length > 0
            select new Candidate(span.Orbit, span.StartS, span.LastStartS, span.OnS, listings, null);
    }

    private static IEnumerable<(double StartS, double LastStartS, double OnS)> Spans(
        double startS, double endS, double minOnS, PlanTerms terms)
    {
        if (terms.TimeStepS is not { } stepS)
        {
            return minOnS <= endS - startS
                ? [(startS, startS, endS - startS)]
                : [(Math.Max(0, endS - minOnS), Math.Min(startS, terms.HorizonS!.Value - minOnS), minOnS)];
        }

        double first = Math.Floor((startS / stepS) + Rounding), last = Math.Ceiling((endS / stepS) - Rounding);
        double onS = stepS * Math.Max(last - first, Math.Ceiling((minOnS / stepS) - Rounding));
        return Steps(endS - onS, startS, stepS).Select(timeS => (timeS, timeS, onS));
    }

    private static (double LowDeg, double HighDeg)[] Bands(Satellite craft) => craft switch
    {
        { LookSide: LookSide.Left } => [(-craft.MaxRollDeg, -craft.MinLookDeg)],
        { LookSide: LookSide.Right } => [(craft.MinLookDeg, craft.MaxRollDeg)],
        { MinLookDeg: > 0 } => [(-craft.MaxRollDeg, -craft.MinLookDeg), (craft.MinLookDeg, craft.MaxRollDeg)],
        _ => [(-craft.MaxRollDeg, craft.MaxRollDeg)],
    };

    /// <summary>Without a field of view, each candidate has one roll.</summary>
    private static IEnumerable<(double LowDeg, double HighDeg)> SingleRolls(Satellite craft, Window[] windows) =>
        from rollDeg in windows.Select(window => window.RollDeg).Distinct()
        where Bands(craft).Any(band => band.LowDeg <= rollDeg && rollDeg <= band.HighDeg)
        select (rollDeg, rollDeg);

    private static IEnumerable<double> Steps(double fromS, double toS, double stepS)
    {
        for (double step = Math.Ceiling((fromS / stepS) - Rounding); step * stepS <= toS + Rounding; step++)
        {
            yield return (step * stepS) + 0.0;
        }
    }
}
