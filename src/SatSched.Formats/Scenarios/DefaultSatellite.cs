using SatSched.Core;
using SatSched.Core.Fields;

namespace SatSched.Formats.Scenarios;

/// <summary>What a satellite can do when no fleet file says: a mid-sized optical imager.</summary>
internal static class DefaultSatellite
{
    public static Satellite Named(string id) => SatelliteFields.All.OfType<NumberField<Satellite>>().Aggregate(
        SatelliteFields.Blank with { Id = id, EnergyPerDeg = 0.5, StoragePerOrbit = 400, EnergyPerOrbit = 520 },
        (satellite, field) => field.Guess is { } guess ? field.Set(satellite, guess) : satellite);
}
