namespace SatSched.Core;

/// <summary>To which side of the flight direction a rolling satellite may look.</summary>
public enum LookSide
{
    /// <summary>Either side.</summary>
    Both,

    /// <summary>No roll is positive.</summary>
    Left,

    /// <summary>No roll is negative.</summary>
    Right,
}
