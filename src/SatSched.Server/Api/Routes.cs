namespace SatSched.Server.Api;

/// <summary>The paths and headers that a node and its clients agree on. docs/api.md describes them.</summary>
internal static class Routes
{
    public const string Version = "/v1";
    public const string Instances = $"{Version}/instances";
    public const string Jobs = $"{Version}/jobs";
    public const string Batches = $"{Version}/batches";
    public const string Cluster = $"{Version}/cluster";
    public const string Caller = $"{Version}/caller";
    public const string Liveness = "/health/live";
    public const string Readiness = "/health/ready";
    public const string Metrics = "/metrics";
    public const string Description = "/openapi.json";

    public const string KeyHeader = "Idempotency-Key";

    public const int MostPerPage = 1000;

    /// <summary>The most characters in the name of a job or a batch, and in a key.</summary>
    public const int LongestName = 200;

    /// <summary>The most characters in the flags that a batch was submitted with.</summary>
    public const int LongestFlags = 4000;

    public static Uri UsualServer { get; } = new("http://127.0.0.1:4080");

    public static bool FitsHeader(string text) => text.Length > 0 && text.All(c => c is > ' ' and <= '~');
}
