namespace SatSched.Orbits.Generation;

/// <summary>The degrees between which invented targets lie.</summary>
internal readonly record struct Box(double South, double North, double West, double East)
{
    public static Box Of(Area area) => area == Area.Region ? new(20, 45, 95, 125) : new(-56, 72, -180, 180);
}
