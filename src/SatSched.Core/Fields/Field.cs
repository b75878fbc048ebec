namespace SatSched.Core.Fields;

/// <summary>One property as files hold it. Tables, instance files and range checks all work from these.</summary>
/// <param name="Name">In JSON, and as a table's heading.</param>
internal abstract record Field<TOwner>(string Name)
{
    /// <summary>Other headings that people give it, from the likeliest down. Null if no table holds it.</summary>
    public string[]? Aliases { get; init; } = [];

    /// <summary>Fewer for a name that is close to everyday words, as sensor is to sector.</summary>
    public int MostSlips { get; init; } = 2;

    /// <summary>The first instance format that has it.</summary>
    public int Format { get; init; } = 1;

    /// <summary>To whom it applies; null for all. It may depend only on fields that are declared earlier.</summary>
    public Scope<TOwner>? Scope { get; init; }

    /// <summary>Whether an instance file must state it wherever it applies.</summary>
    public virtual bool IsRequired => false;

    public bool AppliesTo(TOwner owner) => Scope?.Includes(owner) ?? true;

    /// <summary>Whether two owners have the same value in it.</summary>
    public abstract bool IsSame(TOwner one, TOwner other);

    /// <summary>What is wrong with the owner's value, or null.</summary>
    public virtual string? FaultOf(TOwner owner) => null;
}

/// <summary>A field whose value is null where it is absent.</summary>
internal record Field<TOwner, TValue>(string Name, Func<TOwner, TValue> Get, Func<TOwner, TValue, TOwner> Set)
    : Field<TOwner>(Name)
{
    public override bool IsSame(TOwner one, TOwner other) =>
        EqualityComparer<TValue>.Default.Equals(Get(one), Get(other));
}

/// <summary>Those to whom a field applies.</summary>
/// <param name="Others">What messages call the rest, such as "an agile satellite".</param>
internal sealed record Scope<TOwner>(Func<TOwner, bool> Includes, string Others);
