namespace SatSched.Solver.Protocol;

internal enum SearchEventKind
{
    Perturbation,
    PhaseTwo,
}

/// <summary>Something that the coordinator triggered at the end of an iteration, counted from 1.</summary>
internal readonly record struct SearchEvent(int Iteration, SearchEventKind Kind);
