using System.Text.RegularExpressions;
using Npgsql;
using SatSched.Cluster.Operations;
using SatSched.Core;

namespace SatSched.Cluster.Storage;

/// <summary>
/// Reads a PostgreSQL URL, libpq's key=value form or Npgsql's. Any part of a string that is misread may be the
/// password, so no refusal quotes one, and no value is kept that may have swallowed the next.
/// </summary>
internal static partial class ConnectionStrings
{
    private const string Forms = "postgres://me:password@db:5432/satsched?sslmode=require, "
        + "host=db dbname=satsched user=me password=... or Host=db;Database=satsched;Username=me;Password=...";

    /// <summary>Npgsql's name for each of libpq's. Null for one that a node has no use for.</summary>
    private static readonly Dictionary<string, string?> Keywords = new(StringComparer.OrdinalIgnoreCase)
    {
        ["host"] = "Host",
        ["hostaddr"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["sslmode"] = "SSL Mode",
        ["sslnegotiation"] = "SSL Negotiation",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["options"] = "Options",
        ["target_session_attrs"] = "Target Session Attributes",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["keepalives"] = null,
        ["keepalives_count"] = null,
        ["client_encoding"] = null,
        ["pgbouncer"] = null,
    };

    /// <exception cref="InputException">It is in none of the forms.</exception>
    public static NpgsqlConnectionStringBuilder Parse(Secret secret)
    {
        string text = secret.Reveal();
        return (Scheme.IsMatch(text) ? Sound(() => OfLibpq(UrlPairs(text)))
            : Sound(() => new(text)) ?? Sound(() => OfLibpq(Pairs(text))))
            ?? throw Refusal($"must look like {Forms}. In a URL, write @ / ? # and % in a password as %40 and so on");
    }

    [GeneratedRegex("^(jdbc:)?postgres(ql)?(\\+\\w+)?://", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme { get; }

    [GeneratedRegex("""
        ^[^/]*// ((?<user>[^:/?]*) (:(?<password>[^/?]*))? @)? (?<host>[^/?@]*) (/(?<dbname>[^?@]*))?
        (\? ((?<key>\w+) = (?<value>[^&]*) (&|$))*)? $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Url { get; }

    [GeneratedRegex("""
        ^((?<key>\w+) \s*=\s* (?> '(?<value>(\\.|[^'\\])*)' | (?!')(?<value>(\\.|[^\s\\])*)) (\s+|$))+ $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex PairList { get; }

    /// <summary>A name or an address with or without a port, or the folder of a socket.</summary>
    [GeneratedRegex(@"^(([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?|[\da-f]*:[\da-f]*:[\da-f:.]+|[/@][^\s=]+)$")]
    private static partial Regex Host { get; }

    private static InputException Refusal(string cause) => new(null, "database", cause);

    private static NpgsqlConnectionStringBuilder? Sound(Func<NpgsqlConnectionStringBuilder> read)
    {
        try
        {
            var parts = read();
            bool hasHosts = parts.Host?.ToLowerInvariant().Split(',').All(host => Host.IsMatch(host.Trim())) == true;
            return hasHosts && !parts.Any(MayHoldPassword) ? parts : null;
        }
        catch (Exception fault) when (
            fault is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            return null;
        }
    }

    private static bool MayHoldPassword(KeyValuePair<string, object?> part) =>
        part is { Key: not ("Password" or "SSL Password"), Value: string value }
        && value.Contains(part.Key == "Options" ? "password" : "=", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<(string Key, string Value)> Pairs(string text) => PairsOf(PairList.Match(text))
        .Select(pair => (pair.Key, Regex.Replace(pair.Value, @"\\(.)", "$1")));

    private static IEnumerable<(string Key, string Value)> UrlPairs(string text)
    {
        var url = Url.Match(text);
        return ((string[])["user", "password", "host", "dbname"])
            .Select(key => (Key: key, url.Groups[key].Value))
            .Concat(PairsOf(url))
            .Select(pair => (pair.Key, Uri.UnescapeDataString(pair.Value)));
    }

    private static IEnumerable<(string Key, string Value)> PairsOf(Match match) => match.Success
        ? match.Groups["key"].Captures.Zip(match.Groups["value"].Captures, (key, value) => (key.Value, value.Value))
        : throw new FormatException();

    private static NpgsqlConnectionStringBuilder OfLibpq(IEnumerable<(string Key, string Value)> pairs)
    {
        Dictionary<string, string> given = [];
        foreach (var (key, value) in pairs.Where(pair => pair.Value.Length > 0))
        {
            string? keyword = Keywords.TryGetValue(key, out string? known) ? known : throw Refusal(
                $"has a setting that is none of {string.Join(", ", Keywords.Keys)}. It must look like {Forms}");
            if (keyword is not null && (keyword, value) is not ("Root Certificate", "system"))
            {
                given[keyword] = keyword == "SSL Mode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
            }
        }

        string[] hosts = given.GetValueOrDefault("Host", "").Split(',');
        if (given.GetValueOrDefault("Port", "").Split(',') is [_, _, ..] ports && ports.Length == hosts.Length)
        {
            given["Host"] = string.Join(',', hosts.Zip(ports, (host, port) => $"{host}:{port}"));
            given.Remove("Port");
        }

        if (hosts.Length == 1)
        {
            // Npgsql refuses it where there is no choice.
            given.Remove("Target Session Attributes");
        }

        var parts = new NpgsqlConnectionStringBuilder();
        given.ToList().ForEach(pair => parts[pair.Key] = pair.Value);
        return parts;
    }
}
