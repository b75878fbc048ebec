namespace SatSched.Formats.Gis;

/// <summary>One item of a GIS file.</summary>
/// <param name="Place">How messages name it.</param>
/// <param name="Properties">As the cells of a table would hold them.</param>
internal sealed record Feature(string Place, List<(string Name, string Cell)> Properties, Shape Shape)
{
    /// <summary>One that the format gives it apart from its properties.</summary>
    public string Id { get; init; } = "";

    /// <summary>A point's coordinates as they are spelt, where the file has them as text.</summary>
    public (string Lon, string Lat)? Spelt { get; init; }
}
