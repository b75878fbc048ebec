namespace SatSched.Server.Api;

/// <summary>The paths and headers that a node and its clients agree on. docs/api.md describes them.</summary>
internal static class Routes
{
    public const string Instances = "/v1/instances";
    public const string Jobs = "/v1/jobs";
    public const string Batches = "/v1/batches";
    public const string Cluster = "/v1/cluster";
    public const string Liveness = "/health/live";
    public const string Readiness = "/health/ready";
    public const string Metrics = "/metrics";
    public const string Description = "/openapi.json";

    public const string KeyHeader = "Idempotency-Key";

    public const int MostPerPage = 1000;

    /// <summary>The most characters in the name of a job or a batch, and in a key.</summary>
    public const int LongestName = 200;

    public static Uri UsualServer { get; } = new("http://127.0.0.1:4080");

    public static bool FitsHeader(string text) => text.Length > 0 && text.All(c => c is > ' ' and <= '~');
}
