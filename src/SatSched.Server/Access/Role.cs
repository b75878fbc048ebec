namespace SatSched.Server.Access;

/// <summary>What a token allows. Each role may do all that those before it may.</summary>
internal enum Role
{
    /// <summary>Sees every job, schedule and member, and changes nothing.</summary>
    Read,

    /// <summary>Submits work, and cancels, retries or deletes its own.</summary>
    Submit,

    /// <summary>Does so to anyone's, and removes members.</summary>
    Admin,
}

/// <summary>Who makes a request.</summary>
/// <param name="Name">Null for the token of --token, and for anyone at a node without tokens.</param>
/// <param name="Role">What they may do.</param>
internal sealed record Identity(string? Name, Role Role)
{
    public static Identity Unnamed { get; } = new(null, Role.Admin);
}

/// <summary>Marks a route with the least role that may call it.</summary>
internal sealed record NeedsRole(Role Role);
