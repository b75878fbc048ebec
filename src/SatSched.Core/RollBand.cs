namespace SatSched.Core;

/// <summary>An unbroken range of the rolls that a satellite may take.</summary>
internal readonly record struct RollBand(double LowDeg, double HighDeg)
{
    /// <summary>One, or two for a satellite that looks to both sides but not at nadir.</summary>
    public static RollBand[] Of(Satellite satellite)
    {
        RollBand left = new(-satellite.MaxRollDeg, 0.0 - satellite.MinLookDeg);
        RollBand right = new(satellite.MinLookDeg, satellite.MaxRollDeg);
        return satellite.LookSide switch
        {
            LookSide.Left => [left],
            LookSide.Right => [right],
            _ => satellite.MinLookDeg > 0 ? [left, right] : [new(left.LowDeg, right.HighDeg)],
        };
    }
}
