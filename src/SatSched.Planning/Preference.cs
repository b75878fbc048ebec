namespace SatSched.Planning;

/// <summary>What <see cref="Algorithm.Hybrid"/> spends spare capacity on, once profit is settled.</summary>
public enum Preference
{
    /// <summary>Images nearer to nadir.</summary>
    Angle,

    /// <summary>Earlier images.</summary>
    Early,
}
