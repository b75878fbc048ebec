namespace SatSched.Cluster.Operations;

internal enum Refusal
{
    /// <summary>The request is malformed, or a value in it is out of range.</summary>
    Invalid,

    /// <summary>No such job, batch, instance or member.</summary>
    NotFound,

    /// <summary>Not in this state: the job has not ended, say, or the key was used for another request.</summary>
    Conflict,

    /// <summary>An upload or a batch is past its limit.</summary>
    TooLarge,

    QueueFull,

    /// <summary>No coordinator or no database answers just now. Repeating the request is safe.</summary>
    Unavailable,

    /// <summary>The caller is known, but may not do this.</summary>
    Forbidden,
}

/// <summary>Why a request was not met. The message is complete, and is shown to the operator.</summary>
internal sealed class RefusalException(Refusal reason, string message) : Exception(message)
{
    public const string NoCoordinator = "no coordinator answers just now, or its database does not";

    public Refusal Reason { get; } = reason;
}
