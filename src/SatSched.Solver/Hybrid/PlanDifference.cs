using System.Runtime.CompilerServices;
using SatSched.Solver.Model;

namespace SatSched.Solver.Hybrid;

/// <summary>
/// A run of observations in which two plans of a satellite differ. Either run can follow and precede whatever the
/// plans have around it, since they meet at an observation that both share or at a gap that any turn fits.
/// </summary>
/// <param name="Ours">Places in the one plan.</param>
/// <param name="Theirs">Places in the other.</param>
internal readonly record struct PlanDifference(int Satellite, Range Ours, Range Theirs)
{
    /// <summary>Appends them in time order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AppendAll(
        Problem problem, int satellite, SatellitePlan ours, SatellitePlan theirs, List<PlanDifference> differences)
    {
        var planner = problem.Planners[satellite];
        int ourCount = planner.CountObservations(ours), theirCount = planner.CountObservations(theirs);
        int size = ours.Bytes.Items.Length / Math.Max(1, ourCount), ourFirst = 0, theirFirst = 0;
        double freeS = 0, freeGapS = planner.Traits.FreeGapS;
        for (int our = 0, their = 0; ;)
        {
            var never = (StartS: double.PositiveInfinity, EndS: 0.0);
            var ourNext = our < ourCount ? planner.TimesOf(ours, our) : never;
            var theirNext = their < theirCount ? planner.TimesOf(theirs, their) : never;
            bool isShared = our < ourCount && ourNext == theirNext
                && ours.Bytes.Items.Slice(our * size, size).SequenceEqual(theirs.Bytes.Items.Slice(their * size, size));
            if (isShared || Math.Min(ourNext.StartS, theirNext.StartS) >= freeS)
            {
                if (our > ourFirst || their > theirFirst)
                {
                    differences.Add(new(satellite, ourFirst..our, theirFirst..their));
                }

                (ourFirst, theirFirst) = isShared ? (our + 1, their + 1) : (our, their);
            }

            if (our == ourCount && their == theirCount)
            {
                return;
            }

            bool takesOurs = ourNext.StartS <= theirNext.StartS;
            freeS = Math.Max(freeS, (takesOurs ? ourNext : theirNext).EndS + freeGapS);
            our += takesOurs ? 1 : 0;
            their += isShared || !takesOurs ? 1 : 0;
        }
    }
}
