using SatSched.Core;
using static System.FormattableString;

namespace SatSched.Formats.Output;

/// <summary>Puts what holds a plan back into words. They hold users' ids, so they are plain text.</summary>
internal static class BottleneckWording
{
    /// <summary>Such as "10% more recorder on B".</summary>
    public static string Change(this Bottleneck bottleneck)
    {
        string more = Invariant($"{Bottleneck.Growth:0%} more");
        return bottleneck.Kind switch
        {
            BottleneckKind.Storage => $"{more} recorder on {bottleneck.Id}",
            BottleneckKind.StoragePerOrbit => $"{more} storage per orbit on {bottleneck.Id}",
            BottleneckKind.EnergyPerOrbit => $"{more} energy per orbit on {bottleneck.Id}",
            BottleneckKind.ObservationsPerOrbit => $"one more observation per orbit on {bottleneck.Id}",
            BottleneckKind.Battery => $"{more} battery on {bottleneck.Id}",
            BottleneckKind.Charge => $"{more} charging power on {bottleneck.Id}",
            BottleneckKind.Downlink => $"{more} downlink rate on {bottleneck.Id}",
            BottleneckKind.Antennas => $"one more antenna at {bottleneck.Id}",
            _ => $"{more} observations for the fleet",
        };
    }

    /// <summary>Such as "about +140". Two digits are all that an estimate deserves.</summary>
    public static string Estimate(this Bottleneck bottleneck)
    {
        double unit = bottleneck.Gain > 0 ? Math.Pow(10, Math.Floor(Math.Log10(bottleneck.Gain)) - 1) : 1;
        return Invariant($"about +{unit * Math.Round(bottleneck.Gain / unit):#,0.########}");
    }
}
