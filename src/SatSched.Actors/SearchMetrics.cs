using System.Diagnostics.Metrics;

namespace SatSched.Actors;

/// <summary>Where a search's time goes. A node publishes it, and adds its own figures to the same meter.</summary>
internal static class SearchMetrics
{
    public const string MeterName = "SatSched";

    public static Meter Meter { get; } = new(MeterName);

    public static Counter<double> OrderSeconds { get; } =
        Meter.CreateCounter<double>("satsched.orders.time", "s", "Time that search threads spent on orders");

    public static Counter<double> CoordinatorSeconds { get; } = Meter.CreateCounter<double>(
        "satsched.coordinator.time", "s", "Time that the jobs led here spent deciding and splitting");
}
