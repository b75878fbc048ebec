using SatSched.Core;
using SatSched.Core.Geometry;

namespace SatSched.Solver.Finishing;

/// <summary>The capture of a point by a booking.</summary>
/// <param name="Window">Its place in the instance; -1 for a point that only a swath or a scan reaches.</param>
internal readonly record struct Listing(TargetPeriod Point, int Window, double Worth, Merit Merit);

/// <summary>An observation, with what the last pass needs to judge a change to it or beside it.</summary>
internal sealed record Booking(int Satellite, int Orbit, double StartS, double EndS, Listing[] Listings)
{
    public double RollDeg { get; init; }

    /// <summary>The rolls at which a strip captures the same.</summary>
    public RollBand Rolls { get; init; }

    /// <summary>Null for a strip.</summary>
    public Aim? Aim { get; init; }

    /// <summary>The lines of sight of an aim, in inertial axes.</summary>
    public Vector FirstSight { get; init; }

    public Vector LastSight { get; init; }

    /// <summary>The ids of those that it lists.</summary>
    public string[] Areas { get; init; } = [];

    /// <summary>A scan, or what lists an area, keeps its times and pointing. Points may leave and join.</summary>
    public bool IsFixed { get; init; }

    public double OnS => EndS - StartS;

    public Merit Merit
    {
        get
        {
            Merit sum = default;
            foreach (ref readonly var listing in Listings.AsSpan())
            {
                sum += listing.Merit;
            }

            return sum;
        }
    }
}
