using System.Collections.Immutable;

namespace SatSched.Core.Replanning;

/// <summary>What a plan takes over from an earlier one. Times and orbit numbers are its own.</summary>
internal sealed record Replan
{
    public const double UsualChangeCost = 0.1;

    public static Replan Empty { get; } = new();

    /// <summary>Nothing new starts before it.</summary>
    public double FreezeS { get; init; }

    /// <summary>The share of its worth that it costs to drop a target from its satellite and orbit.</summary>
    public double ChangeCost { get; init; } = UsualChangeCost;

    /// <summary>
    /// The previous plan's that start within the horizon. Every schedule holds those that are frozen.
    /// </summary>
    public ImmutableArray<Observation> Observations { get; init; } = [];

    /// <summary>Likewise.</summary>
    public ImmutableArray<Contact> Contacts { get; init; } = [];

    /// <summary>Null if the first plan had the same start.</summary>
    public History? History { get; init; }

    /// <summary>The frozen part alone. Its profit is not worked out.</summary>
    public Schedule FrozenPart() => new(0, null, Observations.RemoveAll(each => !each.Frozen))
    {
        Contacts = Contacts.RemoveAll(each => !each.Frozen),
        History = History,
    };
}
