using System.Collections.Immutable;
using SatSched.Cluster.Operations;
using SatSched.Server.Access;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>How a node serves its operators.</summary>
internal sealed record HttpSettings
{
    public Uri Url { get; init; } = Routes.UsualServer;

    /// <summary>An administrator's, with no name.</summary>
    public Secret? Token { get; init; }

    public ImmutableArray<NamedToken> NamedTokens { get; init; } = [];

    /// <summary>The PEM file for HTTPS: the certificate, and then any intermediate ones.</summary>
    public string? Certificate { get; init; }

    public string? Key { get; init; }

    /// <summary>Bounds an instance, both as sent and unpacked.</summary>
    public int MaxUploadMb { get; init; } = 500;

    /// <summary>The most jobs in one batch.</summary>
    public int MaxBatch { get; init; } = 10_000;

    public bool NeedsToken => Token is not null || !NamedTokens.IsEmpty;

    public bool IsHttps => Url.Scheme == Uri.UriSchemeHttps;
}
