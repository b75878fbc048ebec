namespace SatSched.Core;

/// <summary>A time in which a satellite or a station does nothing.</summary>
/// <param name="Id">That of the satellite or the station.</param>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
internal sealed record Outage(string Id, DateTimeOffset From, DateTimeOffset To);
