namespace SatSched.Core;

/// <summary>How a satellite points its sensor.</summary>
public enum Pointing
{
    /// <summary>It rolls sideways, and images a strip as the ground passes abeam.</summary>
    Roll,

    /// <summary>It pitches too, and follows an aim on the ground for as long as that is in view.</summary>
    Agile,
}
