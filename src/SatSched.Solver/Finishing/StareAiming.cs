using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Solver.Finishing;

/// <summary>Moves the aim of each stare towards nadir, as far as its swath still holds its points.</summary>
internal sealed class StareAiming(Draft draft, Stares stares)
{
    /// <summary>No point is moved further out than this share of the way to the swath's edge.</summary>
    private const double UsedShare = 0.9;

    private const int Halvings = 10;

    public void Improve()
    {
        foreach (var itinerary in draft.Itineraries.Where(each => each.Satellite is { IsAgile: true, SwathKm: > 0 }))
        {
            for (int at = 0; itinerary[at] is { } stare && !draft.Effort.IsSpent; at++)
            {
                if (!stare.IsFixed && AimFor(itinerary, stare) is { } aim
                    && stares.Relisted(itinerary, stare with { Aim = aim }, stare.Listings) is { } aimed
                    && draft.TryReplace(default, itinerary, at, 1, aimed))
                {
                    draft.Keep();
                }
            }
        }
    }

    /// <summary>Null if it cannot move.</summary>
    private Aim? AimFor(Itinerary itinerary, Booking stare)
    {
        var above = itinerary.Trajectory!.At((stare.StartS + stare.EndS) / 2).Position;
        var from = Stares.SiteOf(stare.Aim!).Up;
        var way = (above with { Z = above.Z / PortableMath.Square(1 - Earth.Flattening) }).Unit - from;
        double chord = UsedShare * itinerary.Satellite.SwathKm / 2 / GroundPath.SphereKm;
        double held = 0, lost = Math.Min(1, 2 * chord / way.Length);
        draft.Effort.Spend(Effort.Booking + (Halvings * stare.Listings.Length));
        for (int halving = 0; halving < Halvings; halving++)
        {
            double share = (held + lost) / 2;
            var tried = (from + (share * way)).Unit;
            bool holds = Array.TrueForAll(stare.Listings, listing => (listing.Point.Site.Up - tried).Length <= chord);
            (held, lost) = holds ? (share, lost) : (held, share);
        }

        var up = from + (held * way);
        return held > 0 ? Aim.Stare(Degrees(up.Latitude), Degrees(up.Longitude)) : null;

        static double Degrees(double radians) => Math.Round(double.RadiansToDegrees(radians), 5) + 0.0;
    }
}
