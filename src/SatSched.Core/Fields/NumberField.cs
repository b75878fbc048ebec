namespace SatSched.Core.Fields;

/// <summary>A figure and its range.</summary>
internal sealed record NumberField<TOwner>(
    string Name, Bounds Bounds, Func<TOwner, double?> Get, Func<TOwner, double, TOwner> Set) : Field<TOwner>(Name)
{
    /// <summary>A whole number.</summary>
    public bool IsCount { get; init; }

    /// <summary>Another figure of the owner's that it may not exceed.</summary>
    public Func<TOwner, double?>? AtMost { get; init; }

    /// <summary>
    /// Set for what every owner has some figure for: a table that omits it gets this guess and a warning. Any other
    /// field defaults to its property's own value.
    /// </summary>
    public double? Guess { get; init; }

    public override bool IsRequired => Guess is not null;

    public override bool IsSame(TOwner one, TOwner other) => Get(one) == Get(other);

    public override string? FaultOf(TOwner owner) =>
        (AtMost?.Invoke(owner) is { } most ? Bounds with { Most = most } : Bounds).FaultOf(Name, Get(owner));
}
