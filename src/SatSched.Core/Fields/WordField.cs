namespace SatSched.Core.Fields;

/// <summary>A choice among a few words, of which the first is the default.</summary>
/// <param name="Get">The place of the owner's word.</param>
internal sealed record WordField<TOwner>(
    string Name, string[] Words, Func<TOwner, int> Get, Func<TOwner, int, TOwner> Set) : Field<TOwner>(Name)
{
    /// <summary>For messages.</summary>
    public string Choices => $"one of {string.Join(", ", Words)}";

    public override bool IsSame(TOwner one, TOwner other) => Get(one) == Get(other);

    public override string? FaultOf(TOwner owner) =>
        (uint)Get(owner) < Words.Length ? null : $"{Name} must be {Choices}";
}

internal static class WordField
{
    /// <summary>The words of an enum whose members count from 0.</summary>
    public static string[] WordsOf<TEnum>()
        where TEnum : struct, Enum => Array.ConvertAll(Enum.GetValues<TEnum>(), value => value.Word());
}
