namespace SatSched.Cluster.Operations;

/// <summary>On whose behalf a request is made.</summary>
/// <param name="Name">The owner of what it submits. Null for a token without a name, or for none.</param>
/// <param name="IsAdministrator">Whether it may also change what others own.</param>
internal sealed record Caller(string? Name, bool IsAdministrator)
{
    public static Caller Administrator { get; } = new(null, true);

    public bool MayChange(string? owner) => IsAdministrator || (owner is not null && owner == Name);
}
