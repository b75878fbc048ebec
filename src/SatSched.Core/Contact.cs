namespace SatSched.Core;

/// <summary>A time in which a satellite sends its data to a ground station, the oldest first.</summary>
/// <param name="Satellite">Its id.</param>
/// <param name="Station">Its id.</param>
/// <param name="StartS">Seconds after the instance's epoch.</param>
/// <param name="EndS">Seconds after the instance's epoch.</param>
public sealed record Contact(string Satellite, string Station, double StartS, double EndS)
{
    /// <summary>
    /// Whether it is taken over from a previous plan as a fact, which uses resources but breaks no rule.
    /// </summary>
    public bool Frozen { get; init; }
}
