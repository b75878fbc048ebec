using SatSched.Core;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Solver.Finishing;

/// <summary>A window, and about the most that a capture in it can have.</summary>
internal readonly record struct Prospect(int Window, Merit AtBest);

/// <summary>A point in one period of its age, in which it can be earned once.</summary>
internal sealed class TargetPeriod(Instance instance, int index, int period)
{
    /// <summary>The target's place in the instance.</summary>
    public int Index => index;

    public int Period => period;

    public Target Target { get; } = instance.Targets[index];

    public WorthTerms Terms { get; } = instance.WorthTermsOf(index);

    /// <summary>Any target that an agile satellite captures has one.</summary>
    public Site Site { get; } =
        instance.Targets[index] is { LatDeg: { } latDeg, LonDeg: { } lonDeg } ? Site.At(latDeg, lonDeg) : default;

    /// <summary>The booking that lists it now, if any.</summary>
    public Booking? Holder { get; set; }

    /// <summary>Null until <see cref="Appraisal.ProspectsOf"/> is first asked.</summary>
    public Prospect[]? Prospects { get; set; }

    /// <summary>Its listing in its holder.</summary>
    public Listing Listing
    {
        get
        {
            int place = 0;
            while (Holder!.Listings[place].Point != this)
            {
                place++;
            }

            return Holder.Listings[place];
        }
    }
}
