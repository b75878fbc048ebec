namespace SatSched.Core.Omissions;

/// <summary>Whether one more window fits among a satellite's observations as they stand.</summary>
internal interface IWindowFit
{
    Obstacle ObstacleTo(in Window window);
}
