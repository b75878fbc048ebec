using SatSched.Core;
using SatSched.Core.Propagation;

namespace SatSched.Formats.Elements;

/// <summary>One element set or ephemeris as a file gives it.</summary>
/// <param name="Name">The catalogue number, where the file gives no name.</param>
/// <param name="Number">The catalogue number without leading zeros.</param>
internal sealed record CatalogEntry(string Name, string Number, IOrbit Orbit)
{
    /// <summary>Only for one that is flown by elements.</summary>
    public ElementSet Elements => (ElementSet)Orbit;

    /// <summary>The satellite as another file names it.</summary>
    public CatalogEntry? Alias { get; init; }
}
