namespace SatSched.Planning;

/// <summary>A way to search.</summary>
public enum Algorithm
{
    /// <summary>The best, and the one that proves an upper bound.</summary>
    Hybrid,

    /// <summary>The improved ant colony of Ren, Sun and Jin (2021), with task merging.</summary>
    IacoTm,

    /// <summary>Their improved ant colony, without task merging.</summary>
    Iaco,

    /// <summary>Their traditional ant colony, with task merging.</summary>
    TacoTm,

    /// <summary>A quick baseline.</summary>
    Greedy,
}
