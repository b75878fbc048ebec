using SatSched.Solver.Rolling;

namespace SatSched.Solver.Paper;

/// <summary>The paper's merged task: a run of an orbit's consecutive windows, imaged in one strip.</summary>
/// <param name="Strip">From the first start to the last end, at an angle that captures every member.</param>
/// <param name="First">The index of its first member among the orbit's windows.</param>
/// <param name="Count">How many members it has.</param>
/// <param name="EffectiveDataRatio">The members' summed durations over its own.</param>
internal readonly record struct MergedTask(Strip Strip, int First, int Count, double EffectiveDataRatio);
