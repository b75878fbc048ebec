using SatSched.Core;
using SatSched.Solver.Model;

namespace SatSched.Solver.Protocol;

/// <summary>
/// The coordinator's side of an algorithm: all its state and decisions, with no threads, clock or I/O.
/// </summary>
internal interface ISearch
{
    /// <summary>Iterations finished.</summary>
    int Iterations { get; }

    /// <summary>True when the algorithm's own stop rule holds. The caller applies the user's limits.</summary>
    bool IsFinished { get; }

    /// <summary>The best plans so far, by satellite, or none. They can be read in mid-iteration too.</summary>
    IReadOnlyList<SatellitePlan> Best { get; }

    double BestProfit { get; }

    /// <summary>Proven, or null.</summary>
    double? UpperBound { get; }

    /// <summary>Whether the best plans lack a required target that has a window. Then no gap ends the search.</summary>
    bool MissesRequired => false;

    /// <summary>The perturbations and phase changes so far.</summary>
    IReadOnlyList<SearchEvent> Events { get; }

    /// <summary>The limits that cost most, the dearest first. None from a search that has no prices.</summary>
    IReadOnlyList<Bottleneck> Bottlenecks() => [];

    /// <summary>One iteration. The caller fills in each round's replies before asking for the next.</summary>
    /// <param name="timeSpent">
    /// The share of the time limit that has gone. Null unless the time limit is the only limit, since a run with an
    /// iteration count may not depend on the clock.
    /// </param>
    IEnumerable<Round> Iterate(double? timeSpent);

    /// <summary>Writes the whole state, between iterations.</summary>
    void Save(BinaryWriter writer);

    /// <summary>Makes a new search of the same problem and options go on exactly as the saved one would.</summary>
    void Restore(BinaryReader reader);
}
