using SatSched.Core;

namespace SatSched.Solver.Agile;

/// <summary>A satellite's windows while they are being found, in any order.</summary>
internal sealed class WindowDraft
{
    public List<(StareWindow Window, Aim Aim)> Windows { get; } = [];

    /// <summary>Window after window.</summary>
    public List<int> Targets { get; } = [];

    /// <summary>
    /// What each of those earns at least, whenever its window starts. None where worth does not vary.
    /// </summary>
    public List<float> Worths { get; } = [];

    /// <summary>What it earns at most, at the starts that no narrower window of the same aim holds.</summary>
    public List<float> MostWorths { get; } = [];

    /// <summary>Without the starts at which an observation would fall into one of these times.</summary>
    public void CutAt(IReadOnlyList<Interval> closed, double stepS)
    {
        foreach (var (startS, endS) in closed)
        {
            // Far beyond any horizon, and still a number of steps.
            double farS = stepS * (int.MaxValue / 2);
            int lastEnd = PlanTerms.StepsWithin(Math.Clamp(startS, -farS, farS), stepS);
            int firstStart = PlanTerms.StepsCovering(Math.Clamp(endS, -farS, farS), stepS);
            for (int index = 0, count = Windows.Count; index < count; index++)
            {
                var (window, aim) = Windows[index];
                if (window.First < firstStart && window.Last + window.Steps > lastEnd)
                {
                    Windows[index] = (window with { Last = lastEnd - window.Steps }, aim);
                    Windows.Add((window with { First = firstStart }, aim));
                }
            }

            Windows.RemoveAll(each => each.Window.First > each.Window.Last);
        }
    }
}
